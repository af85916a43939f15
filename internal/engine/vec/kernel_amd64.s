//go:build !purego

#include "textflag.h"

TEXT ·cpuid(SB), NOSPLIT, $0-20
	MOVL leaf+0(FP), AX
	XORL CX, CX
	CPUID
	MOVL AX, a+8(FP)
	MOVL BX, b+12(FP)
	MOVL CX, c+16(FP)
	RET

TEXT ·xgetbv(SB), NOSPLIT, $0-4
	XORL CX, CX
	XGETBV
	MOVL AX, ret+0(FP)
	RET

// LOWER and RAISE fold the vector v into acc. AVX2 has no 64-bit minimum, so they compare and blend.
#define LOWER(v, acc) VPCMPGTQ v, acc, Y9; VBLENDVPD Y9, v, acc, acc
#define RAISE(v, acc) VPCMPGTQ acc, v, Y9; VBLENDVPD Y9, v, acc, acc

// EXTREME folds CX entries from SI into AX, on four chains so that the blends overlap.
// Seeing an entry twice does no harm, so the chains start from both ends and there is no scalar tail.
#define EXTREME(FOLD) \
	VMOVDQU (SI), Y0; \
	VMOVDQU -32(SI)(CX*8), Y1; \
	VMOVDQU 32(SI), Y2; \
	VMOVDQU -64(SI)(CX*8), Y3; \
	ADDQ    $64, SI; \
	SUBQ    $16, CX; \
wide: \
	CMPQ    CX, $16; \
	JLT     narrow; \
	VMOVDQU (SI), Y4; \
	VMOVDQU 32(SI), Y5; \
	VMOVDQU 64(SI), Y6; \
	VMOVDQU 96(SI), Y7; \
	FOLD(Y4, Y0); \
	FOLD(Y5, Y1); \
	FOLD(Y6, Y2); \
	FOLD(Y7, Y3); \
	ADDQ    $128, SI; \
	SUBQ    $16, CX; \
	JMP     wide; \
narrow: \
	CMPQ    CX, $0; \
	JLE     join; \
	VMOVDQU (SI), Y4; \
	VMOVDQU 32(SI), Y5; \
	FOLD(Y4, Y0); \
	FOLD(Y5, Y1); \
	ADDQ    $64, SI; \
	SUBQ    $8, CX; \
	JMP     narrow; \
join: \
	FOLD(Y1, Y0); \
	FOLD(Y3, Y2); \
	FOLD(Y2, Y0); \
	VPERMQ  $0x4e, Y0, Y1; \
	FOLD(Y1, Y0); \
	VPSHUFD $0x4e, Y0, Y1; \
	FOLD(Y1, Y0); \
	VMOVQ   X0, AX; \
	VZEROUPPER

TEXT ·minKernel(SB), NOSPLIT, $0-32
	MOVQ a_base+0(FP), SI
	MOVQ a_len+8(FP), CX
	EXTREME(LOWER)
	MOVQ AX, ret+24(FP)
	RET

TEXT ·maxKernel(SB), NOSPLIT, $0-32
	MOVQ a_base+0(FP), SI
	MOVQ a_len+8(FP), CX
	EXTREME(RAISE)
	MOVQ AX, ret+24(FP)
	RET

// MASK compares Y0 with CX entries from SI, last first, and shifts the outcomes into AX.
// It takes them eight at a time, packing two vectors of outcomes into one.
#define MASK(COMPARE) \
	XORL      AX, AX; \
	TESTQ     $4, CX; \
	JZ        loop; \
	COMPARE   -32(SI)(CX*8), Y0, Y1; \
	VMOVMSKPD Y1, AX; \
	SUBQ      $4, CX; \
loop: \
	COMPARE   -64(SI)(CX*8), Y0, Y1; \
	COMPARE   -32(SI)(CX*8), Y0, Y2; \
	VPACKSSDW Y2, Y1, Y1; \
	VPERMQ    $0xd8, Y1, Y1; \
	VMOVMSKPS Y1, DX; \
	SHLQ      $8, AX; \
	ORQ       DX, AX; \
	SUBQ      $8, CX; \
	JNZ       loop; \
	VZEROUPPER

TEXT ·maskEqualKernel(SB), NOSPLIT, $0-40
	MOVQ         a_base+0(FP), SI
	MOVQ         a_len+8(FP), CX
	VPBROADCASTQ v+24(FP), Y0
	MASK(VPCMPEQQ)
	MOVQ         AX, ret+32(FP)
	RET

TEXT ·maskBelowKernel(SB), NOSPLIT, $0-40
	MOVQ         a_base+0(FP), SI
	MOVQ         a_len+8(FP), CX
	VPBROADCASTQ v+24(FP), Y0
	MASK(VPCMPGTQ)
	MOVQ         AX, ret+32(FP)
	RET

TEXT ·countEqualKernel(SB), NOSPLIT, $0-40
	MOVQ         a_base+0(FP), SI
	MOVQ         a_len+8(FP), CX
	VPBROADCASTQ v+24(FP), Y0
	VPXOR        Y2, Y2, Y2

loop:
	VPCMPEQQ -32(SI)(CX*8), Y0, Y1
	VPSUBQ   Y1, Y2, Y2
	SUBQ     $4, CX
	JNZ      loop

	VEXTRACTI128 $1, Y2, X1
	VPADDQ       X1, X2, X2
	VPSHUFD      $0x4e, X2, X1
	VPADDQ       X1, X2, X2
	VMOVQ        X2, AX
	VZEROUPPER
	MOVQ         AX, ret+32(FP)
	RET

TEXT ·addKernel(SB), NOSPLIT, $0-48
	MOVQ row_base+0(FP), DI
	MOVQ row_len+8(FP), CX
	MOVQ a_base+24(FP), SI
	XORL AX, AX

loop:
	VMOVDQU (SI)(AX*8), Y0
	VPADDQ  (DI)(AX*8), Y0, Y0
	VMOVDQU Y0, (DI)(AX*8)
	ADDQ    $4, AX
	CMPQ    AX, CX
	JLT     loop
	VZEROUPPER
	RET

TEXT ·addNarrowKernel(SB), NOSPLIT, $0-48
	MOVQ row_base+0(FP), DI
	MOVQ row_len+8(FP), CX
	MOVQ a_base+24(FP), SI
	XORL AX, AX

loop:
	VPMOVSXWQ (SI)(AX*2), Y0
	VPADDQ    (DI)(AX*8), Y0, Y0
	VMOVDQU   Y0, (DI)(AX*8)
	ADDQ      $4, AX
	CMPQ      AX, CX
	JLT       loop
	VZEROUPPER
	RET

// HALF compares Y0 with 32 narrow entries, and WHOLE with all 64.
#define HALF(COMPARE, at, mask) \
	COMPARE   at(SI), Y0, Y1; \
	COMPARE   (at+32)(SI), Y0, Y2; \
	VPACKSSWB Y2, Y1, Y1; \
	VPERMQ    $0xd8, Y1, Y1; \
	VPMOVMSKB Y1, mask

#define WHOLE(COMPARE, mask) HALF(COMPARE, 0, mask); HALF(COMPARE, 64, DX); SHLQ $32, DX; ORQ DX, mask

TEXT ·CompareNarrow(SB), NOSPLIT, $0-40
	CMPB ·accelerated(SB), $0
	JEQ  portable
	MOVQ a+0(FP), SI
	MOVQ n+8(FP), CX
	LEAQ v+16(FP), AX
	VPBROADCASTW (AX), Y0
	WHOLE(VPCMPGTW, AX)
	WHOLE(VPCMPEQW, BX)
	VZEROUPPER
	NEGQ CX
	MOVQ $-1, DX
	SHRQ CX, DX
	ANDQ DX, AX
	ANDQ DX, BX
	MOVQ AX, below+24(FP)
	MOVQ BX, equal+32(FP)
	RET

portable:
	JMP ·compareNarrow(SB)

TEXT ·addWherePositiveKernel(SB), NOSPLIT, $0-56
	MOVQ         row_base+0(FP), DI
	MOVQ         row_len+8(FP), CX
	MOVQ         counts_base+24(FP), SI
	VPBROADCASTQ coef+48(FP), Y0
	VPXOR        Y2, Y2, Y2
	XORL         AX, AX

loop:
	VPMOVSXDQ (SI)(AX*4), Y1
	VPCMPGTQ  Y2, Y1, Y1
	VPAND     Y0, Y1, Y1
	VPADDQ    (DI)(AX*8), Y1, Y1
	VMOVDQU   Y1, (DI)(AX*8)
	ADDQ      $4, AX
	CMPQ      AX, CX
	JLT       loop
	VZEROUPPER
	RET
