-- RUN: %luac -dump-tokens %s | FileCheck %s

"\a\b\f\n\r\t\v\\\"\'"
-- CHECK: string "\x07\x08\x0C\n\x0D\x09\x0B\\\"'"

'\0\65\0659\255'
-- CHECK-NEXT: string "\x00AA9\xFF"

'\x41\xfFf'
-- CHECK-NEXT: string "A\xFFf"

'\u{0041}\u{80}\u{7FF}\u{800}\u{10000}'
-- CHECK-NEXT: string "A\xC2\x80\xDF\xBF\xE0\xA0\x80\xF0\x90\x80\x80"

'\u{200000}\u{7FFFFFFF}'
-- CHECK-NEXT: string "\xF8\x88\x80\x80\x80\xFD\xBF\xBF\xBF\xBF\xBF"

'a\
b'
-- CHECK-NEXT: string "a\nb"

'a\z

   b'
-- CHECK-NEXT: string "ab"
