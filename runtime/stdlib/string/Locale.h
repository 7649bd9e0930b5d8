// What the library must know of os.setlocale to keep its shortcuts exact.

#ifndef LUAC_STDLIB_STRING_LOCALE_H
#define LUAC_STDLIB_STRING_LOCALE_H

namespace luac::rt {

/// Changes with the locale, and is never zero.
inline unsigned LocaleVersion = 1;

/// Letters may not be ASCII's, or the decimal point a full stop.
inline bool HasCustomLocale = false;

} // namespace luac::rt

#endif // LUAC_STDLIB_STRING_LOCALE_H
