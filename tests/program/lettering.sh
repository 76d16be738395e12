# Reads the program's lettering in a picture, by comparing it with what `label` writes.

shape() { convert "$1" -crop "$2" +repage -colorspace gray -threshold 40% -depth 8 gray:- | cksum; }

# reads PICTURE X Y TEXT
reads() {
    size=$((8 * ${#4}))x12
    if [ "$4" != "${lettered:-}" ]; then
        bare cad -e 'palette set 1 0xffffff' -e "label vram 0 0 1 1 \"$4\"" -e 'run 1 frames' \
            --dump lettered.png || return
        lettered=$4 lettered_shape=$(shape lettered.png "$size+0+0")
    fi
    [ "$(shape "$1" "$size+$2+$3")" = "$lettered_shape" ]
}
