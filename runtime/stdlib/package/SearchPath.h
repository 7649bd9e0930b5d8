// Looking for a module's file along a list of templates such as "./?.lua".

#ifndef LUAC_STDLIB_PACKAGE_SEARCHPATH_H
#define LUAC_STDLIB_PACKAGE_SEARCHPATH_H

#include "objects/StringBuilder.h"

namespace luac::rt {

/// What `package.path` and `package.cpath` start as.
String *initialLuaPath();
String *initialCPath();

/// Begins one of a searcher's complaints, on a line of its own.
void beginComplaint(StringBuilder &Complaint);

/// The first readable file that a template of Path gives for Name, in which
/// each Separator stands for Replacement. Otherwise null, and Complaint gains
/// the files tried.
String *searchPath(std::string_view Name, std::string_view Path,
                   StringBuilder &Complaint, std::string_view Separator = ".",
                   std::string_view Replacement = "/");

} // namespace luac::rt

#endif // LUAC_STDLIB_PACKAGE_SEARCHPATH_H
