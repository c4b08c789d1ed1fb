using OnOffQp.Data;
using OnOffQp.Problems;

namespace OnOffQp.Expressions;

/// <summary>A declared convex quadratic, with the name of its member.</summary>
internal sealed class Block(string name, QuadraticFunction function, DataCatalog owner) : Atom(name, owner)
{
    public QuadraticFunction Function { get; } = function;

    public override double Evaluate(Valuation at) => Function.Evaluate(at.Point);
}
