// The exception for faults that the caller can mend.
#pragma once

#include <stdexcept>

namespace domp {

/// Bad data or a bad option; the message gives the cause. Any other exception is an internal failure.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace domp
