# Runs the commands in the manual's sh blocks: the installed tool's beside a copy of the samples, and `dotnet run` in the checkout.
source .ci/common.sh

use_packages_of "$ROOT" "$WORK/user"
install_tool
PATH=$PWD/tool:$PATH
unset NUGET_PACKAGES
mkdir -p manual/samples
cp -r "$ROOT/samples/maps" manual/samples
cd manual || exit 1

# Prints each line of a page's sh blocks after its number, with continued lines joined.
commands() {
  awk '/^ *```/ { inside = /```(sh|bash)$/; next }
       inside { line = line $0; if (sub(/\\$/, "", line)) next; print NR, line; line = "" }' "$ROOT/$1"
}

# The server never exits by itself: it passes once it gives its page.
serves() {
  local address='' status=0
  timeout 60 bash -c "exec $1" >serve.log 2>&1 &
  local server=$!
  while [[ -z $address ]] && kill -0 "$server" 2>/dev/null; do
    sleep 0.1
    address=$(grep -m1 -oE 'http://(127\.0\.0\.1|localhost):[0-9]+' serve.log || true)
  done
  [[ -n $address ]] && curl --silent --show-error --fail --noproxy '*' --output /dev/null "$address/" || status=1
  kill "$server" 2>/dev/null
  wait "$server"
  cat serve.log
  return $status
}

run() {
  case $1 in
    dotnet*) cd "$ROOT" || return ;;
  esac
  case $1 in
    'sightline serve'* | *'-- serve'*) serves "$1" ;;
    *) timeout 300 bash -eo pipefail -c "$1" ;;
  esac
}

ran=0 wrong=0
for page in $(pages "$ROOT"); do
  while read -r number command; do
    [[ $command =~ (^|\|\ *)sightline\  || $command == 'echo '* || $command == 'dotnet run '*src/Sightline.Cli* ]] || continue
    ran=$((ran + 1))
    if ! output=$(run "$command" 2>&1 </dev/null); then
      printf '%s\n' "$page:$number: failed: $command" "$output"
      wrong=$((wrong + 1))
    fi
  done < <(commands "$page")
done
echo "$((ran - wrong)) of $ran commands ran"
((ran > 0 && wrong == 0))
