-- RUN: %luac %s -o %t
-- RUN: %t | FileCheck %s --match-full-lines --check-prefix=DEFAULT
-- RUN: env 'LUA_PATH=a;;b' 'LUA_CPATH=c;;' %t \
-- RUN:   | FileCheck %s --match-full-lines --check-prefix=AROUND
-- RUN: env LUA_PATH=a LUA_PATH_5_4=b LUA_CPATH=c LUA_CPATH_5_4=d %t \
-- RUN:   | FileCheck %s --match-full-lines --check-prefix=VERSIONED

print(package.path)
-- DEFAULT: /usr/local/share/lua/5.4/?.lua;{{.*}};./?.lua;./?/init.lua
-- AROUND: a;/usr/local/share/lua/5.4/?.lua;{{.*}};./?/init.lua;b
-- VERSIONED: b
print(package.cpath)
-- DEFAULT-NEXT: /usr/local/lib/lua/5.4/?.so;{{.*}};./?.so
-- AROUND-NEXT: c;/usr/local/lib/lua/5.4/?.so;{{.*}};./?.so
-- VERSIONED-NEXT: d
