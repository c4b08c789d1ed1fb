using OnOffQp.Generators.Kernels;

// The linked formulas look here before they look in OnOffQp.Kernels, and the tests see both assemblies without a clash.
namespace OnOffQp.Kernels.Formulas;

/// <summary>The recording twin of the runtime's pair.</summary>
internal readonly record struct Pair(PairMatrix Cost, Symbol Lower1, Symbol Upper1, Symbol Lower2, Symbol Upper2);

internal readonly record struct PairMatrix(Symbol B11, Symbol B12, Symbol B22);
