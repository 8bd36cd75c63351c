// The triaxial specimen: its case, its result, and solve().
#include "platen/models/specimen/solve.h"
