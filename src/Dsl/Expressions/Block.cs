using OnOffQp.Problems;

namespace OnOffQp.Expressions;

/// <summary>A declared convex quadratic, with the name of its member.</summary>
internal sealed class Block(string name, QuadraticFunction function) : Atom
{
    public string Name { get; } = name;

    public QuadraticFunction Function { get; } = function;

    public override double Evaluate(double[] x) => Function.Evaluate(x);
}
