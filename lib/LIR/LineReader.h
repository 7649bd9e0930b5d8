// Splits one line of LIR's text form into tokens.

#ifndef LUAC_LIR_LINEREADER_H
#define LUAC_LIR_LINEREADER_H

#include "llvm/ADT/StringRef.h"
#include "llvm/ADT/Twine.h"

#include <string>

namespace luac::lir {

/// After its first error it has no more tokens, so that its user's loops end.
class LineReader {
public:
  void start(llvm::StringRef Line, unsigned Number) {
    Rest = Line;
    LineNumber = Number;
    next();
  }

  /// Empty at the end of the line.
  llvm::StringRef peek() const { return Token; }
  llvm::StringRef next() {
    llvm::StringRef Taken = Token;
    Rest = Rest.ltrim();
    size_t Length = Rest.find_first_of(" \t\r,(){}=~|?:;");
    if (!Fault.empty() || Rest.starts_with(";"))
      Length = 0;
    else if (Rest.starts_with("\""))
      Length = std::min(Rest.find('"', 1), Rest.size() - 1) + 1;
    else if (Length == 0)
      Length = 1;
    Token = Rest.take_front(Length);
    Rest = Rest.drop_front(Token.size());
    return Taken;
  }

  bool accept(llvm::StringRef Wanted) {
    return !Token.empty() && Token == Wanted && (next(), true);
  }
  void expect(llvm::StringRef Wanted) {
    if (!accept(Wanted))
      failExpecting("'" + Wanted + "'");
  }
  uint32_t number() {
    uint32_t Value = 0;
    if (Token.getAsInteger(10, Value))
      failExpecting("a number");
    next();
    return Value;
  }

  unsigned line() const { return LineNumber; }
  void failAt(unsigned Line, const llvm::Twine &Message) {
    if (Fault.empty())
      Fault = ("line " + llvm::Twine(Line) + ": " + Message).str();
    Token = {};
  }
  void fail(const llvm::Twine &Message) { failAt(LineNumber, Message); }
  void failExpecting(const llvm::Twine &What) {
    fail("expected " + What + ", not " +
         (Token.empty() ? "the end of the line" : "'" + Token.str() + "'"));
  }

  /// Empty unless it has failed.
  std::string Fault;

private:
  llvm::StringRef Rest, Token;
  unsigned LineNumber = 0;
};

} // namespace luac::lir

#endif // LUAC_LIR_LINEREADER_H
