# shellcheck shell=bash
# Completion for luac-llvm. The option names come from its --help.

_luac_llvm() {
  local word=$2 previous=$3 choices
  # Bash splits words at '='.
  [[ $previous == = ]] && previous=${COMP_WORDS[COMP_CWORD - 2]}
  [[ $word == = ]] && word=
  COMPREPLY=()

  case $previous in
  -I | -L | --sysroot)
    compopt -o filenames 2>/dev/null
    choices=$(compgen -d -- "$word")
    ;;
  -j | -l | -mcpu | -std | -MT | --module | --target)
    compopt +o default 2>/dev/null
    return 0
    ;;
  *)
    [[ $word == -* ]] || return 0
    choices=$("$1" --help |
      sed -nE 's/^  -O<.*/-O0 -O1 -O2 -O3/p; s/^  (-[^ <]+).*/\1/p')
    choices=$(compgen -W "$choices" -- "$word")
    [[ $choices == *= ]] && compopt -o nospace 2>/dev/null
    ;;
  esac
  [[ -z $choices ]] || mapfile -t COMPREPLY <<<"$choices"
}

complete -o default -F _luac_llvm luac-llvm
