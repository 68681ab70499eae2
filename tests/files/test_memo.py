from coordcheck.files.memo import Memo


def test_a_text_is_worked_once_until_the_memo_is_full():
    asked = []
    memo = Memo(lambda text: asked.append(text) or text.upper(), most=2)
    assert [memo[text] for text in "abacca"] == list("ABACCA")
    assert asked == list("abca")
