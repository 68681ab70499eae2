# The words of `coordcheck mitigate`, and of the options in a report. A name in braces stands for a value.
decimal-mark: {en: ".", es: ","}
north: {en: "N", es: "N"}
south: {en: "S", es: "S"}
east: {en: "E", es: "E"}
west: {en: "W", es: "O"}
none: {en: "none", es: "nada"}
more: {en: "and {count} more", es: "y {count} más"}

# Table 1
lever-accepted-level: {en: "Accepted interference", es: "Interferencia aceptada"}
lever-passbands: {en: "Transponder passbands", es: "Bandas de paso del transpondedor"}
lever-polarization: {en: "Polarization", es: "Polarización"}
lever-carrier-plan: {en: "Carrier frequency plan", es: "Plan de frecuencias portadoras"}
lever-beam-coverage: {en: "Satellite antenna coverage", es: "Cobertura de la antena del satélite"}
lever-service-area: {en: "Service area", es: "Zona de servicio"}
lever-station-antenna: {en: "Earth-station antenna", es: "Antena de la estación terrena"}
lever-station-power: {en: "Earth-station e.i.r.p.", es: "P.i.r.e. de la estación terrena"}
lever-satellite-power: {en: "Satellite e.i.r.p.", es: "P.i.r.e. del satélite"}
lever-position: {en: "Satellite position", es: "Posición del satélite"}
lever-schedule: {en: "Operating schedule", es: "Horario de explotación"}
rating-L: {en: "low", es: "baja"}
rating-L-M: {en: "low to moderate", es: "baja a moderada"}
rating-M: {en: "moderate", es: "moderada"}
rating-M-H: {en: "moderate to high", es: "moderada a alta"}
rating-H: {en: "high", es: "alta"}
stage-design: {en: "design", es: "diseño"}
stage-implementation: {en: "implementation", es: "materialización"}
stage-operation: {en: "operation", es: "explotación"}
stage-replacement: {en: "replacement", es: "sustitución"}
outcome-clears: {en: "clears", es: "resuelve"}
outcome-clears-by-consent: {en: "clears, if both agree", es: "resuelve, con acuerdo mutuo"}
outcome-clears-ending: {en: "clears, but ends a service", es: "resuelve, pero anula un servicio"}
outcome-helps: {en: "helps", es: "ayuda"}
outcome-helps-by-consent: {en: "helps, if both agree", es: "ayuda, con acuerdo mutuo"}
outcome-helps-ending: {en: "helps, but ends a service", es: "ayuda, pero anula un servicio"}
outcome-cannot-help: {en: "cannot help", es: "no sirve"}
outcome-rejected: {en: "rejected", es: "descartada"}
outcome-not-computed: {en: "not computed", es: "sin calcular"}

# The answer
criterion-delta-t: {en: "the {limit_pct} % limit on the rise in noise", es: "el límite del {limit_pct} % de aumento del ruido"}
criterion-c-i: {en: "the C/I protection ratio", es: "la relación de protección C/I"}
no-overlap:
  en: "{network} and {other} share no spectrum, so there is nothing to settle."
  es: "{network} y {other} no comparten espectro, por lo que no hay nada que resolver."
conflict:
  en: "{network} and {other}, {separation_deg}° apart, fail {criterion}."
  es: "{network} y {other}, separadas {separation_deg}°, incumplen {criterion}."
met:
  en: "{network} and {other}, {separation_deg}° apart, already meet {criterion}."
  es: "{network} y {other}, separadas {separation_deg}°, ya cumplen {criterion}."
unknown:
  en: "It is not known whether {network} and {other}, {separation_deg}° apart, meet {criterion}."
  es: "No se sabe si {network} y {other}, separadas {separation_deg}°, cumplen {criterion}."
best: {en: "Best change to {network} alone: {change}", es: "Mejor cambio solo en {network}: {change}"}
nearest:
  en: "No usable change to {network} alone was found to clear it. The nearest: {change}"
  es: "No se halló ningún cambio viable solo en {network} que lo resuelva. El más próximo: {change}"
nothing-helps:
  en: "No usable change to {network} alone was found to help. It will take an agreement with {other}."
  es: "No se halló ningún cambio viable solo en {network} que ayude. Hará falta un acuerdo con {other}."
nothing-found-quickly:
  en: "No change of frequency or power in {network} alone clears it at a usable cost. The command coordcheck mitigate also searches the position, the antennas and the service areas."
  es: "Ningún cambio de frecuencia o de potencia solo en {network} lo resuelve a un coste viable. La orden coordcheck mitigate examina también la posición, las antenas y las zonas de servicio."
best-cost: {en: "Cost: {cost}", es: "Coste: {cost}"}
best-result: {en: "Result: {result}", es: "Resultado: {result}"}
levels-delta-t: {en: "ΔT/T: {caused} caused, {received} received.", es: "ΔT/T: causado, {caused}; recibido, {received}."}
levels-c-i:
  en: "C/I margin: {caused} caused, {received} received."
  es: "Margen de C/I: causado, {caused}; recibido, {received}."
no-path: {en: "No interference path is left.", es: "No queda ningún trayecto de interferencia."}
gap:
  en: "Some cases were not evaluated, because {gap}."
  es: "Algunos casos no se evaluaron porque falta un dato en una notificación."
arc-inside:
  en: "They are also inside the coordination arc, which no cut in power removes."
  es: "Además están dentro del arco de coordinación, que ninguna reducción de potencia elimina."
arc-left: {en: "The coordination arc no longer applies.", es: "El arco de coordinación deja de aplicarse."}
arc-left-brief: {en: "No arc applies.", es: "No se aplica el arco."}
arc-excludable:
  en: "The arc still requires coordination, but No. 9.41 allows a request for exclusion."
  es: "El arco sigue exigiendo coordinación, pero el número 9.41 permite solicitar la exclusión."
arc-excludable-brief: {en: "The arc stays; No. 9.41 may lift it.", es: "El arco subsiste; cabe invocar el número 9.41."}
arc-stands:
  en: "The arc still requires coordination, and ΔT/T does not allow an exclusion under No. 9.41."
  es: "El arco sigue exigiendo coordinación, y el ΔT/T no permite la exclusión del número 9.41."
arc-stands-brief: {en: "The arc stays.", es: "El arco subsiste."}
objection-new: {en: "It newly fails the rule {rule}.", es: "Pasa a incumplir la regla {rule}."}
objection-new-pair: {en: "It newly fails the rule {rule} with {other}.", es: "Pasa a incumplir la regla {rule} con {other}."}
objection-worsened: {en: "It worsens {rule}.", es: "Empeora {rule}."}
objection-worsened-pair: {en: "It worsens {rule} with {other}.", es: "Empeora {rule} con {other}."}
more-objections: {en: "Other such findings: {count}.", es: "Otros resultados análogos: {count}."}
by-agreement: {en: "The filings stay as they are.", es: "Las notificaciones no cambian."}
not-searched:
  en: "The command coordcheck mitigate searches for the amount."
  es: "La orden coordcheck mitigate calcula la magnitud."

# Interactions
interaction-caused:
  en: "{kind}: {group} into their {other_group}, {path}: {level}; {coverage}."
  es: "{kind}: {group} sobre {other_group} de la otra red, {path}: {level}; {coverage}."
interaction-received:
  en: "{kind}: their {other_group} into {group}, {path}: {level}; {coverage}."
  es: "{kind}: {other_group} de la otra red sobre {group}, {path}: {level}; {coverage}."
service-forward: {en: "Service link, forward", es: "Enlace de servicio, ida"}
service-return: {en: "Service link, return", es: "Enlace de servicio, retorno"}
feeder-forward: {en: "Feeder link, forward", es: "Enlace de conexión, ida"}
feeder-return: {en: "Feeder link, return", es: "Enlace de conexión, retorno"}
path-uplink: {en: "uplink", es: "enlace ascendente"}
path-downlink: {en: "downlink", es: "enlace descendente"}
path-inter-satellite: {en: "between the satellites", es: "entre los satélites"}
path-overall: {en: "link {link}", es: "enlace {link}"}
over: {en: "{value_pct} %, {by_db} dB over", es: "{value_pct} %, {by_db} dB de exceso"}
under: {en: "C/I {value_db} dB, {by_db} dB short", es: "C/I de {value_db} dB, faltan {by_db} dB"}
coverage-common: {en: "common coverage", es: "cobertura común"}
coverage-separate: {en: "separate coverage", es: "sin cobertura común"}

# Amounts
density-cut:
  en: "cut {subject} by {value} dB, to {to_dbw_hz} dBW/Hz"
  es: "reducir {subject} en {value} dB, hasta {to_dbw_hz} dBW/Hz"
density-rise:
  en: "raise {subject} by {value} dB, to {to_dbw_hz} dBW/Hz"
  es: "aumentar {subject} en {value} dB, hasta {to_dbw_hz} dBW/Hz"
frequency-shift:
  en: "shift {subject} by {value} MHz, from {from_mhz} to {to_mhz} MHz"
  es: "desplazar {subject} {value} MHz, de {from_mhz} a {to_mhz} MHz"
band-given-up: {en: "give up {value} MHz of {subject}", es: "ceder {value} MHz de {subject}"}
station-pattern: {en: "hold {subject} to pattern {new}, not {old}", es: "ajustar {subject} al diagrama {new}, no al {old}"}
dish-size:
  en: "enlarge {subject} from {from_m} to {value} m (+{gain_db} dB)"
  es: "agrandar {subject} de {from_m} a {value} m (+{gain_db} dB)"
power-traded:
  en: "feed {subject} {value} dB less, for the same e.i.r.p."
  es: "alimentar {subject} con {value} dB menos, con igual p.i.r.e."
beam-sidelobes:
  en: "lower the side lobes of {subject} from {from_db} to {value} dB"
  es: "bajar los lóbulos laterales de {subject} de {from_db} a {value} dB"
beam-pointing:
  en: "turn {subject} by {value}°, to {latitude_deg} {longitude_deg}"
  es: "reorientar {subject} {value}°, hacia {latitude_deg} {longitude_deg}"
area-dropped:
  en: "drop {value} % of the area of {subject}, on the side of {latitude_deg} {longitude_deg}"
  es: "suprimir el {value} % de la zona de {subject}, por el lado de {latitude_deg} {longitude_deg}"
satellite-move:
  en: "move by {value}°, to {satellite_deg}, which is {separation_deg}° away"
  es: "trasladar el satélite {value}°, a {satellite_deg}, con {separation_deg}° de separación"
polarization:
  en: "use {sense} on {subject}, for {value} dB of isolation"
  es: "usar {sense} en {subject}, con {value} dB de aislamiento"
accept-delta-t:
  en: "{subject} accepts a ΔT/T of {value} % ({excess_db} dB over)"
  es: "{subject} acepta un ΔT/T del {value} % ({excess_db} dB de exceso)"
accept-c-i:
  en: "{subject} accepts a C/I of {value} dB ({excess_db} dB short)"
  es: "{subject} acepta una C/I de {value} dB ({excess_db} dB por debajo)"
hours-shared:
  en: "take turns in the {shared_mhz} MHz in conflict: {value} hours a day each, if split evenly"
  es: "turnarse en los {shared_mhz} MHz en conflicto: {value} horas diarias cada red, a partes iguales"

# Costs
no-cost: {en: "No link margin, bandwidth or area.", es: "Ninguno en margen de enlace, anchura de banda ni zona."}
link-margin:
  en: "{value} dB of margin on {subject}, leaving {margin_db} dB"
  es: "{value} dB de margen en {subject}, que conserva {margin_db} dB"
link-short:
  en: "{value} dB of margin on {subject}, which is then {margin_db} dB short of its C/N"
  es: "{value} dB de margen en {subject}, que queda {margin_db} dB por debajo de su C/N"
link-loss:
  en: "{value} dB of C/N on {subject}, whose margin is not known"
  es: "{value} dB de C/N en {subject}, cuyo margen se desconoce"
power-range:
  en: "{value} dB off the top of the power range of {subject}"
  es: "{value} dB del extremo superior de la gama de potencia de {subject}"
bandwidth-lost: {en: "{value} % of the bandwidth of {subject}", es: "el {value} % de la anchura de banda de {subject}"}
carrier-narrowed: {en: "{old} of {subject} narrows to {new}", es: "{old} de {subject} se estrecha a {new}"}
carrier-displaced:
  en: "carrier {carrier} of {subject} loses a fixed frequency"
  es: "la portadora {carrier} de {subject} pierde una frecuencia fija"
area-lost: {en: "up to {value} % of a service area", es: "hasta el {value} % de una zona de servicio"}
new-spectrum: {en: "{value} MHz to file anew", es: "{value} MHz que notificar de nuevo"}
new-position: {en: "a new position to file", es: "una nueva posición que notificar"}
new-antennas: {en: "other earth-station antennas", es: "otras antenas de estación terrena"}
noise-rise: {en: "up to {value} dB more noise in {subject}", es: "hasta {value} dB más de ruido en {subject}"}
protection-lost: {en: "up to {value} dB less protection for {subject}", es: "hasta {value} dB menos de protección para {subject}"}
hours-lost: {en: "{value} hours a day in that spectrum", es: "{value} horas diarias en ese espectro"}

# Reasons
no-gain: {en: "It gains nothing overall.", es: "No aporta ninguna mejora en conjunto."}
power-received:
  en: "No cut cures the interference that is received."
  es: "Ninguna reducción corrige la interferencia recibida."
power-not-caused:
  en: "These transmitters cause none of the excess."
  es: "Estos transmisores no causan el exceso."
power-other-end:
  en: "The other end of the victim's link is over the limit by itself."
  es: "El otro extremo del enlace interferido supera el límite por sí solo."
links-as-filed:
  en: "γ and T are left as filed; revise them for link {link} and any other whose gain changes."
  es: "γ y T quedan como se notificaron; revíselos en el enlace {link} y en todo otro cuya ganancia cambie."
no-free-spectrum:
  en: "The allocation has no free room nearby for {group}."
  es: "La atribución no tiene espacio libre cercano para {group}."
not-through-stations:
  en: "The excess does not pass through this network's earth stations."
  es: "El exceso no pasa por las estaciones terrenas de esta red."
not-through-beams:
  en: "The excess does not pass through this network's footprints."
  es: "El exceso no pasa por las huellas de los haces de esta red."
station-no-gain:
  en: "Neither a better reference pattern nor a larger dish gains anything."
  es: "Ni un diagrama de referencia mejor ni una antena mayor aportan nada."
station-needs:
  en: "The stations as filed need about {needed_db} dB less gain toward the other satellite."
  es: "Las estaciones notificadas necesitan unos {needed_db} dB menos de ganancia hacia el otro satélite."
beam-needs:
  en: "The beams as filed need about {needed_db} dB less gain toward the other network's stations."
  es: "Los haces notificados necesitan unos {needed_db} dB menos de ganancia hacia las estaciones de la otra red."
area-needs:
  en: "The area would have to draw back to where the other beam is about {needed_db} dB weaker."
  es: "La zona tendría que retirarse hasta donde el otro haz es unos {needed_db} dB más débil."
common-coverage: {en: "The two networks serve common ground.", es: "Las dos redes tienen cobertura común."}
beam-not-ellipse:
  en: "{beam} is not a fixed ellipse, so it takes a new design."
  es: "{beam} no es una elipse fija, por lo que exige un nuevo diseño."
no-typical-stations:
  en: "The excess does not depend on where this network's typical stations stand."
  es: "El exceso no depende de dónde estén las estaciones típicas de esta red."
area-no-gain:
  en: "No cut of up to half the area gains anything; whole Regions are not cut."
  es: "Ningún recorte de hasta media zona aporta nada; no se recortan Regiones enteras."
area-limit: {en: "No area is cut past its middle.", es: "Ninguna zona se recorta más allá de su mitad."}
no-separation:
  en: "No separation serves, up to the {furthest_deg}° that keeps the service in view."
  es: "Ninguna separación basta, hasta los {furthest_deg}° que mantienen visible el servicio."
leave-arc:
  en: "Leaving the {arc_deg}° arc takes a move of {move_deg}°."
  es: "Salir del arco de {arc_deg}° exige un traslado de {move_deg}°."
export-gxt:
  en: "The GXT file of {beam} must first be exported for that position."
  es: "Antes hay que exportar el fichero GXT de {beam} para esa posición."
no-polarization:
  en: "The other network files no single sense that Appendix 8 gives isolation from."
  es: "La otra red no notifica una polarización única frente a la que el Apéndice 8 dé aislamiento."

# Notes
still-failing:
  en: "After that change, the pair still fails {rules}."
  es: "Tras ese cambio, el par sigue incumpliendo {rules}."
stage-assumed:
  en: "{network} gives no stage, so it is taken to be in design."
  es: "{network} no indica su fase, por lo que se supone en diseño."
other-asks:
  en: "{other} was received later, so it is the one that must seek agreement."
  es: "{other} se recibió después, por lo que es la que debe buscar el acuerdo."
agreements-ignored:
  en: "The amounts aim at the general criterion, not at the levels of an agreement."
  es: "Las magnitudes apuntan al criterio general, no a los niveles de un acuerdo."
unreadable:
  en: "Files of the register that could not be read, and so were not checked: {count}."
  es: "Ficheros del registro que no pudieron leerse y no se comprobaron: {count}."
checked-pair:
  en: "Each change that {network} could file alone was checked again by every rule, against {other} only."
  es: "Cada cambio que {network} podría notificar por sí sola se comprobó de nuevo con todas las reglas, solo frente a {other}."
checked-register:
  en: "Each change that {network} could file alone was checked again by every rule against {other}; the best, and those that clear, against the register too ({count} more)."
  es: "Cada cambio que {network} podría notificar por sí sola se comprobó de nuevo con todas las reglas frente a {other}; el mejor y los que resuelven, también frente al registro ({count} más)."
checked-roughly:
  en: "For networks this large, options are held to the criterion only and costed on a few groups; the best change is checked by every rule. The command coordcheck mitigate does the rest."
  es: "Con redes tan grandes, las opciones solo se contrastan con el criterio y su coste se calcula en unos pocos grupos; el mejor cambio se comprueba con todas las reglas. La orden coordcheck mitigate hace el resto."
ranking:
  en: "The levers are ranked for the {stage} stage, by Table 1 of the ITU-R MSS Handbook, Supplement 4."
  es: "Las medidas se ordenan para la fase de {stage}, según el Cuadro 1 del Suplemento 4 del Manual del SMS del UIT-R."

# The command
heading-interactions: {en: "What fails", es: "Interacciones que incumplen"}
heading-options: {en: "Each lever alone, the most practical first", es: "Cada medida por separado, de más a menos práctica"}
heading-combined: {en: "Levers together", es: "Medidas combinadas"}
phase: {en: "phase {phase}", es: "fase {phase}"}
written: {en: "Wrote {file}, after reading it back and checking it.", es: "Se escribió {file}, tras releerlo y comprobarlo."}
not-written-met: {en: "Nothing was written, since no change is needed.", es: "No se escribió nada, pues no hace falta ningún cambio."}
not-written:
  en: "Nothing was written, since no usable change to {network} alone clears the conflict."
  es: "No se escribió nada, pues ningún cambio viable solo en {network} resuelve el conflicto."
see-above: {en: "This is the change given above.", es: "Es el cambio indicado arriba."}
