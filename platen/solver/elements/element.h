// A released path, which programs may include.
#include "platen/solver/spectral/element.h"
