# Linux on AArch64: built with Debian's cross compiler, and run under qemu-user.
apps/install_packages.sh library test aarch64

# download FOLDER PACKAGES [APT_OPTION...]: into FOLDER/archives, without telling this system's dpkg.
download() {
  mkdir -p "$1"/{lists,archives}/partial
  local apt=(apt-get -qq -o Dir::State="$1" -o Dir::State::status=/dev/null -o Dir::Cache="$1"
    -o Debug::NoLocking=true "${@:3}")
  quietly "${apt[@]}" update
  quietly "${apt[@]}" install -y --download-only --no-install-recommends $2
}

# Debian 12's qemu aborts when a forked child starts a thread. Debian 13's is linked statically.
fetch_qemu() {
  echo "deb ${DEBIAN_MIRROR:-http://deb.debian.org/debian} trixie main" >"$work/trixie.list"
  download "$work/qemu" qemu-user -o Dir::Etc::SourceList="$work/trixie.list" -o Dir::Etc::SourceParts=-
  mkdir -p "$1"
  dpkg-deb --fsys-tarfile "$work"/qemu/archives/qemu-user_*.deb | tar -x -C "$1" ./usr/bin/qemu-aarch64
}

make_sysroot() {
  download "$work/arm64" "libstdc++6 $(apps/install_packages.sh --list command)" \
    -o APT::Architecture=arm64 -o APT::Architectures=arm64
  rm "$work"/arm64/archives/libc6-dev_*  # the compiler has its own, and the two do not mix
  mkdir -p "$1"
  for package in "$work"/arm64/archives/*.deb; do dpkg-deb --extract "$package" "$1"; done
  find "$1" -type l -lname '/*' -printf '%l\0%p\0' |
    while IFS= read -rd '' target && IFS= read -rd '' link; do ln -sfn "$1$target" "$link"; done
  touch "$1/complete"
}

options=()
if [[ $quick ]]; then
  cross_build -DSCALESIEVE_BUILD_APPS=OFF
else
  step "the emulator and the codecs"
  [[ -x $folder/qemu/usr/bin/qemu-aarch64 ]] || fetch_qemu "$folder/qemu"
  export PATH=$folder/qemu/usr/bin:$PATH
  [[ -e $folder/sysroot/complete ]] || make_sysroot "$folder/sysroot"
  options=(-DCMAKE_SYSROOT="$folder/sysroot")
  cross_build -DSCALESIEVE_BUILD_APPS=ON "${options[@]}"
fi

step "NEON in the pipelines and in the scans"
for object in "$folder/generators/guided_f32_internal1.o" \
  "$folder/runtime/CMakeFiles/scalesieve_kernels_neon.dir/kernels.cpp.o"; do
  aarch64-linux-gnu-objdump -d "$object" >"$work/code"
  grep -qE 'fmla\s+v[0-9]+\.4s' "$work/code" || fail "$object has no vector arithmetic"
done

# The oldest kind of core: any later instruction ends the test.
export QEMU_CPU=cortex-a53
cross_test "${options[@]}"
