// The nodes of the path method, in the problem's own terms.
#pragma once

#include <memory>

#include "bnc/translator.hpp"
#include "domp/paths/path_model.hpp"

namespace domp::paths {

[[nodiscard]] std::shared_ptr<const bnc::Translator> make_translator(
    const std::shared_ptr<const PathModel>& model);

}  // namespace domp::paths
