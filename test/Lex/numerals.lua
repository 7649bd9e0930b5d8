-- RUN: %luac -dump-tokens %s | FileCheck %s
-- Decimal integers overflow to floats, hexadecimal ones wrap, and ties round to even.

0 007 0xfF 0X1e
-- CHECK: integer '0' = 0{{.}}Loc
-- CHECK-NEXT: integer '007' = 7{{.}}Loc
-- CHECK-NEXT: integer '0xfF' = 255{{.}}Loc
-- CHECK-NEXT: integer '0X1e' = 30{{.}}Loc

3. .5 1e2 25E-2 1e999 1e-999
-- CHECK-NEXT: float '3.' = 3.0{{.}}Loc
-- CHECK-NEXT: float '.5' = 0.5{{.}}Loc
-- CHECK-NEXT: float '1e2' = 100.0{{.}}Loc
-- CHECK-NEXT: float '25E-2' = 0.25{{.}}Loc
-- CHECK-NEXT: float '1e999' = inf{{.}}Loc
-- CHECK-NEXT: float '1e-999' = 0.0{{.}}Loc

9223372036854775807 9223372036854775808
-- CHECK-NEXT: integer '9223372036854775807' = 9223372036854775807{{.}}Loc
-- CHECK-NEXT: float '9223372036854775808' = 9223372036854775808.0{{.}}Loc

0xffffffffffffffff 0x10000000000000002
-- CHECK-NEXT: integer '0xffffffffffffffff' = -1{{.}}Loc
-- CHECK-NEXT: integer '0x10000000000000002' = 2{{.}}Loc

0x.8 0xA. 0x1p4 0x1.8P-1 0x1p1024
-- CHECK-NEXT: float '0x.8' = 0.5{{.}}Loc
-- CHECK-NEXT: float '0xA.' = 10.0{{.}}Loc
-- CHECK-NEXT: float '0x1p4' = 16.0{{.}}Loc
-- CHECK-NEXT: float '0x1.8P-1' = 0.75{{.}}Loc
-- CHECK-NEXT: float '0x1p1024' = inf{{.}}Loc

0x1p-1074 0x1p-1075 0x1.1p-1075
-- CHECK-NEXT: float '0x1p-1074' = 5e-324{{.}}Loc
-- CHECK-NEXT: float '0x1p-1075' = 0.0{{.}}Loc
-- CHECK-NEXT: float '0x1.1p-1075' = 5e-324{{.}}Loc

0x1.00000000000008 0x1.000000000000080000001 0x1.00000000000018
-- CHECK-NEXT: float '0x1.00000000000008' = 1.0{{.}}Loc
-- CHECK-NEXT: float '0x1.000000000000080000001' = 1.0000000000000002{{.}}Loc
-- CHECK-NEXT: float '0x1.00000000000018' = 1.0000000000000004{{.}}Loc

0xe+1
-- CHECK-NEXT: integer '0xe' = 14
-- CHECK-NEXT: plus
-- CHECK-NEXT: integer '1' = 1
