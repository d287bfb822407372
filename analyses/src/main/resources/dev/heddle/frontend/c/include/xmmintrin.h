#pragma once
/* The hints and fences only. Vector arithmetic is not modelled. */
#define _mm_pause() __builtin_ia32_pause()
#define _mm_mfence() __builtin_ia32_mfence()
#define _mm_sfence() __builtin_ia32_sfence()
#define _mm_lfence() __builtin_ia32_lfence()
