#compdef luac-llvm
# The options and their descriptions come from --help.

local -a specs match mbegin mend
local line name value action
for line in ${(f)"$(_call_program options $words[1] --help)"}; do
  [[ $line =~ '^  (-[^ <]+)( ?<[a-z]+>)? +(.*)' ]] || continue
  name=$match[1] value=$match[2]
  case $value in
    '') action= ;;
    *'<file>') action=':file:_files' ;;
    *'<dir>') action=':folder:_files -/' ;;
    *'<level>') action=':level:(0 1 2 3)' ;;
    *) action=":${value//[ <>]}: " ;;
  esac
  # The value is joined to the name, or may be the next word.
  case $value in
    '<'*) name+=- ;;
    ' <'*) name+=+ ;;
  esac
  specs+=("*${name}[$match[3]]$action")
done

_arguments $specs '*:file:_files'
