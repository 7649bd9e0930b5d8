// The words of LIR's text form, for the printer and the parser. docs/lir.md
// describes the form.

#ifndef LUAC_LIR_SYNTAX_H
#define LUAC_LIR_SYNTAX_H

#include "LIR/Program.h"

namespace luac::lir::syntax {

template <class T> struct Word {
  T Means;
  std::string_view Text;
};

/// The printer takes the first that fit, so larger sets come first.
inline constexpr Word<TypeSet> Types[] = {
    {types::Any, "any"},           {types::Any - types::Nil, "non_nil"},
    {types::Truthy, "truthy"},     {types::Nil, "nil"},
    {types::Boolean, "boolean"},   {Tag::False, "false"},
    {Tag::True, "true"},           {types::Number, "number"},
    {types::Integer, "integer"},   {types::Float, "float"},
    {types::String, "string"},     {types::Function, "function"},
    {types::Table, "table"},       {types::Userdata, "userdata"},
    {Tag::LightUserdata, "light"}, {Tag::Thread, "thread"},
    {types::Box, "pointer"},       {types::None, "none"}};

/// In the order of rt::Event.
inline constexpr std::string_view Operators[] = {
    "add", "sub",  "mul", "mod",   "pow",      "div",  "idiv",   "band",
    "bor", "bxor", "shl", "shr",   "unm",      "bnot", "concat", "len",
    "eq",  "lt",   "le",  "index", "newindex", "call"};
static_assert(std::size(Operators) == unsigned(Event::Call) + 1);

/// The Operator has no word: it follows the opcode, after a full stop.
inline constexpr Word<attr::Kind> Attributes[] = {
    {attr::Types, "types"},       {attr::Hint, "hint"},
    {attr::Key, "key"},           {attr::Known, "known"},
    {attr::Variable, "variable"}, {attr::Function, "function"},
    {attr::Record, "record"},     {attr::Constructor, "constructor"},
    {attr::Slot, "slot"},         {attr::Local, "local"},
    {attr::Cache, "cache"},       {attr::Count, "count"}};

inline constexpr Word<Flag> Flags[] = {
#define FLAG(ID, NAME) {Flag::ID, NAME},
#include "LIR/Flags.def"
};

inline constexpr Word<Hunch> Hunches[] = {
#define GUESS(ID, NAME) {Hunch::ID, NAME},
#include "LIR/Flags.def"
};

/// In the order of their enumerations.
inline constexpr std::string_view Storages[] = {"copied", "boxed", "static"};
inline constexpr std::string_view Frequencies[] = {"cold", "seldom", "hot"};
inline constexpr std::string_view Tails[] = {"", "...results", "...varargs"};

/// Words for members that do not have their default values.
inline constexpr Word<bool ProgramFacts::*> Facts[] = {
    {&ProgramFacts::HasMetatables, "no_metatables"},
    {&ProgramFacts::ObservesLifetimes, "no_lifetimes"},
    {&ProgramFacts::AreGlobalsOpen, "closed_globals"}};

inline constexpr Word<bool Reflection::*> Reflections[] = {
    {&Reflection::Upvalues, "upvalues"},
    {&Reflection::Environments, "environments"},
    {&Reflection::Frames, "frames"},
    {&Reflection::IsDenied, "denied"},
    {&Reflection::Locals, "locals"},
    {&Reflection::Source, "source"}};

inline constexpr Word<bool Variable::*> VariableTraits[] = {
    {&Variable::IsEnvironment, "environment"},
    {&Variable::IsAssigned, "unassigned"}};

inline constexpr Word<bool Function::*> FunctionTraits[] = {
    {&Function::IsMain, "main"},
    {&Function::IsVararg, "vararg"},
    {&Function::IsReachable, "unreachable"},
    {&Function::Escapes, "internal"},
    {&Function::IsTyped, "typed"},
    {&Function::IsClosureFree, "closure_free"}};

} // namespace luac::lir::syntax

#endif // LUAC_LIR_SYNTAX_H
