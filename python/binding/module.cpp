// The extension domp._core, which python/domp/_core.pyi describes. Arrays arrive by the buffer protocol, so
// one build serves every release of NumPy.
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <memory>
#include <utility>

#include "domp/error.hpp"
#include "io/csv/roles.hpp"
#include "io/output_file.hpp"
#include "job.hpp"
#include "parameters.hpp"

namespace py = pybind11;

namespace domp::python {
namespace {

Matrix matrix_of(const py::buffer& costs, std::vector<std::string> client_ids,
                 std::vector<std::string> site_ids, std::vector<double> cost_factors,
                 std::vector<double> demands) {
  const py::buffer_info view = costs.request();
  const std::vector<py::ssize_t> shape = {std::ssize(client_ids), std::ssize(site_ids)};
  if (view.format != "d" || view.shape != shape || PyBuffer_IsContiguous(view.view(), 'C') == 0)
    throw InputError("the costs must be doubles, with a row per client and no gaps");
  const auto* first = static_cast<const double*>(view.ptr);
  const py::gil_scoped_release release;
  return {{first, first + view.size},
          std::move(client_ids),
          std::move(site_ids),
          std::move(cost_factors),
          std::move(demands)};
}

Matrix sparse_matrix_of(const std::vector<int>& clients, const std::vector<int>& sites,
                        const std::vector<double>& costs, std::vector<std::string> client_ids,
                        std::vector<std::string> site_ids, std::vector<double> cost_factors,
                        std::vector<double> demands) {
  std::vector<PairCost> pairs;
  pairs.reserve(costs.size());
  for (std::size_t pair = 0; pair < costs.size(); ++pair)
    pairs.push_back({clients.at(pair), sites.at(pair), costs[pair]});
  return {{},
          std::move(client_ids),
          std::move(site_ids),
          std::move(cost_factors),
          std::move(demands),
          std::move(pairs)};
}

/// Only the roles that tell a table of points or pairs from a matrix.
std::string column_role(const std::string& name) {
  using io::Role;
  const std::map<Role, std::string> names = {{Role::kX, "x"},           {Role::kY, "y"},
                                             {Role::kLongitude, "lon"}, {Role::kLatitude, "lat"},
                                             {Role::kClient, "client"}, {Role::kSite, "site"},
                                             {Role::kOrigin, "client"}, {Role::kDestination, "site"},
                                             {Role::kWeight, "weight"}, {Role::kId, "id"},
                                             {Role::kKey, "id"},        {Role::kIndex, "id"}};
  const auto found = names.find(io::role_of(name));
  return found == names.end() ? "" : found->second;
}

void define_job(py::module_& module) {
  py::class_<Matrix>(module, "Matrix").def(py::init(&matrix_of)).def_static("sparse", &sparse_matrix_of);
  py::class_<Snapshot>(module, "Snapshot")
      .def_readonly("seconds", &Snapshot::seconds)
      .def_readonly("phase", &Snapshot::phase)
      .def_readonly("nodes", &Snapshot::nodes)
      .def_readonly("open_nodes", &Snapshot::open_nodes)
      .def_readonly("objective", &Snapshot::objective)
      .def_readonly("bound", &Snapshot::bound)
      .def_readonly("gap", &Snapshot::gap)
      .def_readonly("open_sites", &Snapshot::open_sites);
  py::class_<Events>(module, "Events")
      .def_readonly("log", &Events::log)
      .def_readonly("warnings", &Events::warnings)
      .def_readonly("progress", &Events::progress);
  py::class_<Answer>(module, "Answer")
      .def_readonly("json", &Answer::json)
      .def_readonly("text", &Answer::text)
      .def_readonly("report", &Answer::report)
      .def_readonly("geojson", &Answer::geojson)
      .def_readonly("geographic", &Answer::geographic)
      .def_readonly("weights", &Answer::weights)
      .def_readonly("failure", &Answer::failure);
  py::class_<Job>(module, "Job")
      .def(py::init([](std::string path, Matrix* matrix, std::optional<std::vector<double>> weights,
                       std::string scratch, const Settings& settings, bool evaluates) {
        Input input{std::move(path), std::nullopt, std::move(weights), std::move(scratch)};
        if (matrix != nullptr) input.matrix = std::exchange(*matrix, {});
        return std::make_unique<Job>(std::move(input), arguments_of(settings), evaluates);
      }))
      .def("run", &Job::run, py::call_guard<py::gil_scoped_release>())
      .def("cancel", &Job::cancel)
      .def("take_events", &Job::take_events)
      .def("client_ids", &Job::client_ids)
      .def("site_ids", &Job::site_ids);
}

void define_module(py::module_& module) {
  module.attr("VERSION") = std::string(version());
  module.attr("MAX_PAIRS") = kMaxPairs;
  module.attr("MAX_CLIENTS") = kMaxClients;
  module.attr("MAX_SITES") = kMaxSites;
  py::register_exception<InputError>(module, "InputError", PyExc_ValueError);
  py::register_exception<io::OutputError>(module, "OutputError", PyExc_OSError);
  py::class_<cli::Parameter>(module, "Parameter")
      .def_readonly("name", &cli::Parameter::name)
      .def_readonly("value", &cli::Parameter::value)
      .def_readonly("help", &cli::Parameter::help)
      .def_readonly("group", &cli::Parameter::group)
      .def_readonly("choices", &cli::Parameter::choices);
  module.def("parameters", [] { return solve_parameters().parameters; });
  module.def("column_role", &column_role);
  module.def("write_file", &io::write_file, py::call_guard<py::gil_scoped_release>());
  define_job(module);
}

}  // namespace
}  // namespace domp::python

PYBIND11_MODULE(_core, module) { domp::python::define_module(module); }
