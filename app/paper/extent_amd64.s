#include "textflag.h"

// FOLD takes four samples into the lows in X0 and the highs in X1. Given a NaN,
// MINPS and MAXPS return their source operand, which is how gaps drop out.
#define FOLD(address) \
	MOVUPS address, X2 \
	MOVAPS X2, X3 \
	MINPS  X0, X2 \
	MAXPS  X1, X3 \
	MOVAPS X2, X0 \
	MOVAPS X3, X1

// func extremesSSE(samples []float32) (low, high float32)
TEXT ·extremesSSE(SB), NOSPLIT, $0-32
	MOVQ   samples_base+0(FP), SI
	MOVQ   samples_len+8(FP), CX
	LEAQ   -16(SI)(CX*4), DI      // the last four, which may overlap those before
	MOVL   $0x7f7fffff, AX        // the greatest float32
	MOVQ   AX, X0
	SHUFPS $0, X0, X0
	XORPS  X1, X1
	SUBPS  X0, X1

loop:
	FOLD((SI))
	ADDQ $16, SI
	CMPQ SI, DI
	JB   loop
	FOLD((DI))

	PSHUFD $0x4e, X0, X2
	PSHUFD $0x4e, X1, X3
	MINPS  X2, X0
	MAXPS  X3, X1
	PSHUFD $0xb1, X0, X2
	PSHUFD $0xb1, X1, X3
	MINPS  X2, X0
	MAXPS  X3, X1
	MOVSS  X0, low+24(FP)
	MOVSS  X1, high+28(FP)
	RET
