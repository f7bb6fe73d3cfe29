# Installs the Debian packages that the other steps need and this machine lacks.
missing=()
command -v chromium >/dev/null || missing+=(chromium)
command -v clang >/dev/null || missing+=(clang)
command -v curl >/dev/null || missing+=(curl)
command -v git >/dev/null || missing+=(git)
command -v npx >/dev/null || missing+=(npm)
command -v shellcheck >/dev/null || missing+=(shellcheck)
command -v unzip >/dev/null || missing+=(unzip)
[[ -f /usr/include/zlib.h ]] || missing+=(zlib1g-dev)
# Mono's netstandard facade comes with mono-devel, not with the runtime.
[[ -f /usr/lib/mono/4.5/Facades/netstandard.dll ]] || missing+=(mono-devel)
((${#missing[@]})) || exit 0

echo "Installing ${missing[*]}"
apt-get update -qq
DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null
