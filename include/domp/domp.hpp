// The whole public interface of the library.
#pragma once

#include "domp/error.hpp"
#include "domp/instance.hpp"
#include "domp/options.hpp"
#include "domp/result.hpp"
#include "domp/solve.hpp"
