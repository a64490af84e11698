/* Check's assertions, without its old fail(), which would replace the project's. */
#ifndef TESTS_MODELS_SUPPORT_ASSERTIONS_H
#define TESTS_MODELS_SUPPORT_ASSERTIONS_H

#include "models/base/error.h"

#pragma push_macro("fail")
#include "tests/support/suite.h"
#pragma pop_macro("fail")

#endif
