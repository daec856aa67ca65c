//go:build !noasm

#include "go_asm.h"
#include "textflag.h"

// SPREAD fills a vector with a pattern of four bytes.
#define SPREAD(pattern, vector) MOVL $pattern, AX; VMOVD AX, X0; VPBROADCASTD X0, vector

// MATCHES sets a bit of mask for each of the 64 bytes in Y0 and Y1 that equals those of wanted.
#define MATCHES(wanted, mask) \
	VPCMPEQB Y0, wanted, Y2; VPMOVMSKB Y2, mask; \
	VPCMPEQB Y1, wanted, Y2; VPMOVMSKB Y2, R11;  \
	SHLQ     $32, R11; ORQ R11, mask

// PUT takes the lowest bit from AX, and stores its index in the data.
#define PUT(n) TZCNTQ AX, DX; BLSRQ AX, AX; ADDL R8, DX; MOVL DX, (4*n)(BX)

// func findEndsAVX2(ends []int32, data []byte, from int, separator byte) (count int)
TEXT ·findEndsAVX2(SB), NOSPLIT, $0-72
	MOVQ         ends_base+0(FP), DI
	MOVQ         data_base+24(FP), SI
	MOVQ         from+48(FP), R8
	MOVBLZX      separator+56(FP), AX
	VMOVD        AX, X0
	VPBROADCASTB X0, Y4
	SPREAD(0x0A0A0A0A, Y5)
	SPREAD(0x22222222, Y6)
	VPCMPEQB     X7, X7, X7
	XORL         R9, R9 // all ones while a quote is open
	JMP          test

stride:
	VMOVDQU (SI)(R8*1), Y0
	VMOVDQU 32(SI)(R8*1), Y1
	MATCHES(Y4, AX)
	MATCHES(Y5, BX)
	MATCHES(Y6, CX)

	// A carry-less product with all ones gives each byte the parity of the quotes up to it.
	VMOVQ      CX, X2
	VPCLMULQDQ $0, X7, X2, X2
	VMOVQ      X2, CX
	XORQ       CX, R9
	ANDNQ      AX, R9, AX
	SARQ       $63, R9
	ORQ        BX, AX

	// Ten indices are stored at a time, however few there are, since a loop's end would be mispredicted.
	MOVQ    DI, BX
	POPCNTQ AX, CX
	LEAQ    (DI)(CX*4), DI

ten:
	PUT(0); PUT(1); PUT(2); PUT(3); PUT(4); PUT(5); PUT(6); PUT(7); PUT(8); PUT(9)
	ADDQ  $40, BX
	TESTQ AX, AX
	JNZ   ten
	ADDQ  $const_Stride, R8

test:
	CMPQ R8, data_len+32(FP)
	JLT  stride
	SUBQ ends_base+0(FP), DI
	SHRQ $2, DI
	MOVQ DI, count+64(FP)
	VZEROUPPER
	RET

// The 32 bytes from lastBytes+n on are a mask of the last n of them.
DATA  lastBytes<>+32(SB)/8, $-1
DATA  lastBytes<>+40(SB)/8, $-1
DATA  lastBytes<>+48(SB)/8, $-1
DATA  lastBytes<>+56(SB)/8, $-1
GLOBL lastBytes<>(SB), RODATA|NOPTR, $64

// func readAVX2(s *Series, values []float64, forms []Form, others []int32, cells *Spans) (count int)
TEXT ·readAVX2(SB), NOSPLIT, $0-96
	MOVQ s+0(FP), R8
	MOVQ values_base+8(FP), R9
	MOVQ cells+80(FP), AX
	MOVQ Spans_Data(AX), SI
	MOVQ Spans_Before(AX), R11
	MOVQ Spans_After(AX), R12
	LEAQ lastBytes<>(SB), R10
	MOVQ $0, count+88(FP)
	SPREAD(0x30303030, Y8)  // '0'
	SPREAD(0x76767676, Y9)  // takes whatever is over 9 past 127
	SPREAD(0x010A010A, Y10) // 10 and 1
	SPREAD(0x00010064, Y11) // 100 and 1
	SPREAD(0x00012710, Y12) // 10,000 and 1
	XORL DI, DI
	JMP  test

cell:
	// The number without its sign runs from R14 up to R15, and AX is 1 for a minus.
	MOVLQSX (R11)(DI*4), R14
	MOVL    (R12)(DI*4), R15
	CMPL    R15, $40
	JB      other            // the vectors would begin before the data
	XORL    R13, R13         // twice the exponent and 1, if there is one

sign:
	XORL    AX, AX
	CMPB    1(SI)(R14*1), $'-'
	SETEQ   AX
	LEAQ    1(R14)(AX*1), R14
	CMPB    -1(SI)(R15*1), $'\r'
	JNE     digits
	DECL    R15

digits:
	// DX is the length, and BX has a bit for each byte that is not a digit.
	MOVL      R15, DX
	SUBL      R14, DX
	LEAL      -1(DX), CX
	CMPL      CX, $const_longestInSeries
	JAE       other
	VMOVDQU   -32(SI)(R15*1), Y0
	VPSUBB    Y8, Y0, Y0
	VPADDUSB  Y9, Y0, Y1
	VPMOVMSKB Y1, BX
	NOTL      CX
	SHRXL     CX, BX, BX
	TESTL     BX, BX
	JNZ       marked

	// From here on CX counts the digits before the mark, and BX those after it.
	MOVL  DX, CX
	VPAND (R10)(DX*1), Y0, Y0
	JMP   form

marked:
	TZCNTL  BX, CX
	BLSRL   BX, BX
	JNZ     exponent
	LEAQ    (SI)(R14*1), BX
	MOVBLZX (BX)(CX*1), BX
	CMPB    BX, Series_mark(R8)
	JNE     exponent

	// The digits before the mark move up by one, into its place.
	LEAL      -1(DX), BX
	SUBL      CX, BX
	VMOVDQU   -33(SI)(R15*1), Y1
	VPSUBB    Y8, Y1, Y1
	VPAND     -1(R10)(DX*1), Y1, Y1
	VMOVDQU   (R10)(BX*1), Y2
	VPBLENDVB Y2, Y0, Y1, Y0

form:
	CMPB    (SI)(R14*1), $'0'
	SETEQ   R15
	ORL     R13, R15
	ANDL    $1, R15
	SHLL    $6, CX
	LEAL    (CX)(DX*2), CX
	ADDL    R15, CX
	MOVBLZX Series_forms(R8)(CX*1), CX
	CMPL    CX, $const_Word
	JEQ     other
	MOVQ    forms_base+32(FP), R15
	MOVB    CX, (R15)(DI*1)

	// Join the digits into pairs, fours and eights, and the last sixteen into CX.
	VPMADDUBSW   Y10, Y0, Y0
	VPMADDWD     Y11, Y0, Y0
	VPACKUSDW    Y0, Y0, Y0
	VPMADDWD     Y12, Y0, Y0
	VEXTRACTI128 $1, Y0, X1
	VMOVQ        X1, R15
	MOVL         R15, CX
	IMUL3Q       $100000000, CX, CX
	SHRQ         $32, R15
	ADDQ         R15, CX
	SHRL         $4, DX
	ORL          R13, DX
	JNZ          long

	// Up to 15 digits and their power of ten are both exact in a float64, so the one division rounds correctly.
	LEAL       (AX)(BX*2), BX
	VCVTSI2SDQ CX, X8, X0
	VDIVSD     Series_divisors(R8)(BX*8), X0, X0
	VMOVSD     X0, (R9)(DI*8)

next:
	INCQ DI

test:
	CMPQ DI, values_len+16(FP)
	JLT  cell
	VZEROUPPER
	RET

long:
	// Up to three more digits fit in the mantissa. The rest is the second half of compose.
	VMOVQ  X0, DX
	RORQ   $32, DX
	CMPQ   DX, $1000
	JAE    other
	MOVQ   $10000000000000000, R15
	IMULQ  R15, DX
	SHLQ   $63, AX
	ADDQ   CX, DX
	JZ     signed
	SARL   $1, R13
	SUBL   BX, R13
	ADDL   $const_mostPower, R13
	CMPL   R13, $(2*const_mostPower)
	JA     other
	SHLL   $4, R13
	LEAQ   ·binaryPowers(SB), R15
	LZCNTQ DX, BX
	SHLXQ  BX, DX, DX
	MULXQ  binaryPower_fraction(R15)(R13*1), CX, DX
	LZCNTQ DX, CX
	SHLXQ  CX, DX, DX
	ADDL   CX, BX

	// The 11 bits below the top 53 decide the rounding, unless they are at the halfway point or just under it.
	LEAL -0x3FE(DX), CX
	ANDL $0x7FF, CX
	CMPL CX, $2
	JBE  other
	SHRQ $10, DX
	INCQ DX
	SHRQ $1, DX
	MOVQ binaryPower_exponent(R15)(R13*1), CX
	SUBQ BX, CX
	ADDQ $(11+52+1023-1), CX
	SHLQ $52, CX
	ADDQ CX, DX

signed:
	ORQ  AX, DX
	MOVQ DX, (R9)(DI*8)
	JMP  next

exponent:
	// Take a space off the start, or else one or two digits, perhaps a sign, and an e off the end. Then try again.
	TESTL   R13, R13
	JNZ     other
	MOVBLZX (SI)(R14*1), CX
	XORL    $' ', CX
	ORL     AX, CX
	JZ      sign
	MOVBLZX -1(SI)(R15*1), R13
	SUBL    $'0', R13
	CMPL    R13, $9
	JA      other
	SUBL    $2, R15
	MOVBLZX (SI)(R15*1), CX
	SUBL    $'0', CX
	CMPL    CX, $9
	JA      exponentSign
	IMUL3L  $10, CX, CX
	ADDL    CX, R13
	DECL    R15

exponentSign:
	CMPB (SI)(R15*1), $'+'
	JEQ  pastSign
	CMPB (SI)(R15*1), $'-'
	JNE  letter
	NEGL R13

pastSign:
	DECL R15

letter:
	LEAL    1(R13)(R13*1), R13
	MOVBLZX (SI)(R15*1), CX
	ORL     $0x20, CX
	CMPL    CX, $'e'
	JEQ     digits

other:
	MOVQ others_base+56(FP), BX
	MOVQ count+88(FP), CX
	MOVL DI, (BX)(CX*4)
	INCQ count+88(FP)
	JMP  next
