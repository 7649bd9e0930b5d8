// The part in parentheses of lua5.4's run-time errors, as in "attempt to index
// a nil value (local 'x')". Each result is empty where lua5.4 says nothing.

#ifndef LUAC_SEMA_DESCRIBE_H
#define LUAC_SEMA_DESCRIBE_H

#include "AST/AST.h"

#include <string>

namespace luac {

/// Describes the value of E, an expression of function In.
std::string describeOperand(const Expr *E, const FunctionDecl *In);

/// Describes the value that Call calls.
std::string describeCallee(const CallExpr *Call, const FunctionDecl *In);

/// Describes a variable, such as the _ENV that an access to a global indexes.
std::string describeVariable(const VarDecl *Var, const FunctionDecl *In);

} // namespace luac

#endif // LUAC_SEMA_DESCRIBE_H
