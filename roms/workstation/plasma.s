; void plasma_row(void): row[x] = entry_for[waves[0][x] + waves[1][x] + offset], for 768 dots.
; In C this loop alone would hold the picture back by a second and a half.
        .module plasma
        .globl  _row, _waves, _offset

        .area   _CODE
_plasma_row::
        ld      de, #_row
        ld      h, #0x7c                ; ENTRY_FOR, which starts on a page
        exx
        ld      de, (_waves)
        ld      hl, (_waves + 2)
        ld      a, (_offset)
        ld      c, a
        ld      b, #768 / 4
four:   .rept   4
        ld      a, (de)
        add     a, (hl)
        add     a, c
        inc     de
        inc     hl
        exx
        ld      l, a
        ld      a, (hl)
        ld      (de), a
        inc     de
        exx
        .endm
        djnz    four
        ret
