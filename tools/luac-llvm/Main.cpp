#include "Driver/Driver.h"

int main(int Argc, char **Argv) { return luac::runDriver(Argc, Argv); }
