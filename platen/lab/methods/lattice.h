// A released path, which programs may include.
#include "platen/lab/methods/interpolant.h"
