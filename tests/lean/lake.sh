#!/bin/sh
# Stands in for Lake, with the forms of its output. It notes each call in $CALLS. The variables
# VERSION, BUILD and AXIOMS, where they are set, replace the answers of a good run.
echo "$*" >>"$CALLS"
case $1 in
  --version)
    test -f lean-toolchain || exit 9
    echo "Lake version 5.0.0-src+0000000 (Lean version ${VERSION:-4.28.0})"
    ;;
  build)
    test -f lakefile.toml && test -f Certificates/A.lean && test ! -e .lake || exit 9
    eval "${BUILD:-echo '✔ [1/1] Built Certificates.A (1.0s)'}"
    ;;
  env)
    sed -n 's/^#print axioms //p' "$4" | while read -r theorem; do
      printf '{"pos":{"line":1},"severity":"information","data":"%s"}\n' \
        "'$theorem' ${AXIOMS:-depends on axioms: [propext,\\n Quot.sound]}"
    done
    ;;
esac
