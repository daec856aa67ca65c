//go:build !noasm

#include "go_asm.h"
#include "textflag.h"

#define VECTOR(name, low, high) DATA name<>+0(SB)/8, $low; DATA name<>+8(SB)/8, $high; GLOBL name<>(SB), RODATA|NOPTR, $16

VECTOR(toLowest, 0x5050505050505050, 0x5050505050505050) // makes '0' the lowest signed byte
VECTOR(nine, 0x8989898989898989, 0x8989898989898989)     // '9' after that
VECTOR(lowBits, 0x0F0F0F0F0F0F0F0F, 0x0F0F0F0F0F0F0F0F)
VECTOR(times10, 0x010A010A010A010A, 0x010A010A010A010A)
VECTOR(times100, 0x0001006400010064, 0x0001006400010064)
VECTOR(times1e4, 0x0001271000012710, 0x0001271000012710)
VECTOR(times1e8, 0x4197D78400000000, 0x3FF0000000000000) // as float64

// func readShort(s *Series, values []float64, forms []Form, data []byte, at int) (count, next int)
TEXT ·readShort(SB), NOSPLIT, $0-104
	MOVQ s+0(FP), R8
	MOVQ values_base+8(FP), R9
	MOVQ forms_base+32(FP), R10
	MOVQ data_base+56(FP), SI
	MOVQ data_len+64(FP), R11
	LEAQ -const_window(SI)(R11*1), R11 // the last place at which a cell may begin
	ADDQ at+80(FP), SI                 // the cell
	XORL DI, DI                        // the count
	JMP  test

cell:
	// AX is 1 for a minus sign, and BX has a bit for each other byte that is not a digit.
	XORL      AX, AX
	CMPB      (SI), $'-'
	SETEQ     AX
	VMOVDQU   (SI), X0
	VPADDB    toLowest<>(SB), X0, X0
	VPCMPGTB  nine<>(SB), X0, X0
	VPMOVMSKB X0, BX
	ANDNL     BX, AX, BX

	// CX is the end of the first digits, and DX that of the number. Either is 32 if it is out of sight.
	TZCNTL  BX, CX
	MOVL    CX, DX
	MOVBLZX (SI)(CX*1), R12
	CMPB    R12, Series_mark(R8)
	JNE     ended
	BLSRL   BX, BX
	TZCNTL  BX, DX

ended:
	CMPL DX, $16
	JAE  done

	// CX becomes the shape, and BX the form. A number such as 0.125 cannot be grouped in thousands.
	SUBL    AX, CX
	SHLL    $4, CX
	SUBL    AX, CX
	ADDL    DX, CX
	IMUL3L  $shape__size, CX, CX
	ADDQ    Series_short(R8), CX
	MOVBLZX shape_form(CX), BX
	CMPL    BX, $const_Comma
	JBE     convert
	CMPL    BX, $const_Word
	JEQ     done
	CMPB    (SI)(AX*1), $'0'
	JNE     convert
	SUBL    $(const_EitherPoint-const_Point), BX

convert:
	// Join the digits into pairs, fours, eights and one number.
	VMOVDQU    (SI)(AX*1), X0
	VPAND      lowBits<>(SB), X0, X0
	VPSHUFB    shape_shuffle(CX), X0, X0
	VPMADDUBSW times10<>(SB), X0, X0
	VPMADDWD   times100<>(SB), X0, X0
	VPACKUSDW  X0, X0, X0
	VPMADDWD   times1e4<>(SB), X0, X0
	VCVTDQ2PD  X0, X0
	VMULPD     times1e8<>(SB), X0, X0
	VHADDPD    X0, X0, X0
	VDIVSD     shape_divisors(CX)(AX*8), X0, X0
	VMOVSD     X0, (R9)(DI*8)
	MOVB       BX, (R10)(DI*1)

	MOVBLZX (SI)(DX*1), R12
	CMPB    R12, Series_separator(R8)
	JNE     last
	LEAQ    1(SI)(DX*1), SI
	INCQ    DI

test:
	CMPQ DI, values_len+16(FP)
	JGE  done
	CMPQ SI, R11
	JLE  cell
	JMP  done

last:
	// The cell counts only if the line ends here.
	CMPB R12, $'\r'
	JNE  lineFeed
	INCL DX

lineFeed:
	CMPB (SI)(DX*1), $'\n'
	JNE  done
	LEAQ 1(SI)(DX*1), SI
	INCQ DI

done:
	SUBQ data_base+56(FP), SI
	MOVQ DI, count+88(FP)
	MOVQ SI, next+96(FP)
	RET
