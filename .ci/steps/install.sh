# Installs what the other steps need and this machine lacks: Debian's packages, and then Ruff.
source .ci/common.sh

missing=()
command -v chromium >/dev/null || missing+=(chromium)
command -v clang >/dev/null || missing+=(clang)
command -v cmake >/dev/null || missing+=(cmake make)
command -v curl >/dev/null || missing+=(curl)
command -v git >/dev/null || missing+=(git)
command -v npx >/dev/null || missing+=(npm)
command -v shellcheck >/dev/null || missing+=(shellcheck)
command -v unzip >/dev/null || missing+=(unzip)
[[ -f /usr/include/zlib.h ]] || missing+=(zlib1g-dev)
# Mono's netstandard facade comes with mono-devel, not with the runtime.
[[ -f /usr/lib/mono/4.5/Facades/netstandard.dll ]] || missing+=(mono-devel)
for module in geopandas matplotlib mypy numpy pip pytest shapely; do
  [[ -d /usr/lib/python3/dist-packages/$module ]] || missing+=("python3-$module")
done

if ((${#missing[@]})); then
  echo "Installing ${missing[*]}"
  apt-get update -qq
  DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null
fi

# Debian has no Ruff. conda-forge builds it, and its makers publish it on PyPI.
[[ -x $RUFF ]] && exit 0
if command -v micromamba >/dev/null; then
  micromamba create -q -y -p "${RUFF%/bin/ruff}" -c conda-forge "ruff=$RUFF_VERSION"
else
  "$PYTHON" -m pip install --quiet --target "${RUFF%/bin/ruff}" "ruff==$RUFF_VERSION"
fi
