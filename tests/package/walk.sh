# The manual's debugging page, typed into an installed copy: it prints what the page says.
. "$srcdir/tests/peers/harness.sh"
have sdcc convert || finish

typed() { blocks_in debugging.md console "$@" | sed -n 's/^> //p'; }

commands_in debugging.md 1 | sed '$d' >build.sh
succeeds sh -e build.sh
exits 1 'snow.*snow.c:23' sh -c "$(commands_in debugging.md 3)"

mkfifo keys
sh -c "$(commands_in debugging.md 1 | sed -n '$s/--paused/--headless --script keys/p')" >printed 2>notes &
{
    typed 1 2
    while [ ! -f late.png ] && kill -0 $! 2>/dev/null; do sleep 0.05; done
    commands_in debugging.md 2 | sh -e >&2
    typed 3
    echo 'dump last.png'
} >keys
succeeds wait $!
equal "what the page shows" "$(blocks_in debugging.md console 1 2 3 | grep -v '^> ')" "$(cat printed)"
equal "the notes" "note: snow.ihx has changed, and was loaded again check: no findings" "$(cat notes)"
equal "the map has findings on the picture's lines 129 to 143" "#FF3030" \
    "$(convert late.png -crop 640x15+48+161 -unique-colors txt: | grep -o '#FF3030')"

equal "the recording's frames" 32 "$(identify rings.gif | wc -l | tr -d ' ')"
convert rings.gif -coalesce frame%d.png
equal "its last frame" 0 "$(compare -metric AE frame31.png last.png null: 2>&1)"
unequal "its colours turn" "$(identify -format '%#' frame0.png)" "$(identify -format '%#' frame1.png)"
succeeds sh -c "$(commands_in debugging.md 3)"
finish
