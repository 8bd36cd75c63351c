// The punch on the ground: its case, its result, and solve().
#include "platen/models/punch/solve.h"
