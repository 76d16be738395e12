# The manual in the source tree: its links lead somewhere, and the build knows each of its files.
. "$srcdir/tests/program/harness.sh"
links() { LC_ALL=C awk -f "$srcdir/tests/links.awk" "$@"; }

prints '^[1-9][0-9]* links$' links "$srcdir/README" $(find "$srcdir/docs" -name '*.md')

tr -s ' \t' '\n\n' <"$srcdir/docs/local.mk" >listed
for file in $(cd "$srcdir" && find docs -type f ! -name local.mk ! -name '.*' ! -name '*~'); do
    if grep -Fqx "$file" listed; then pass; else fail "$file is not in docs/local.mk"; fi
done

# The checker itself.
mkdir pages
printf '%s\n' '# The `two` [faces](#twice), in C++' '## Twice' '## Twice' '```' '# Comment' '[a](gone)' '```' \
    '`table[0](gone)` [a](https://example.org/gone) <a id="spot"></a>' >pages/good.md
echo '[a](good.md#the-two-faces-in-c) [b](good.md#twice-1 "title") <a href="good.md#spot">' >pages/page.md
prints '^4 links$' links pages/good.md pages/page.md
for link in '[a](good.md) [b](gone.md)' '![](gone.png)' '<img src="gone.png">' '[a]: gone.md' '[a](pages/good.md)'; do
    echo "$link" >pages/page.md
    exits 1 'page.md: no file for' links pages/page.md
done
for link in '#twice' good.md#gone good.md#twice-2 good.md#comment; do
    echo "[a]($link)" >pages/page.md
    exits 1 "page.md: no heading for $link" links pages/page.md
done
exits 1 'cannot be read' links pages/gone.md
finish
