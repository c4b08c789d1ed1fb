using OnOffQp.Data;

namespace OnOffQp.Expressions;

/// <summary>A part that is not linear: a declared block, or a function of other expressions.</summary>
internal abstract class Atom : Node
{
    /// <summary>Atoms are valued and rewritten by recursion, which must fit a thread's stack.</summary>
    private const int MaxDepth = 500;

    private readonly int depth;

    protected Atom(string name, DataCatalog owner) => (Name, Owner) = (name, owner);

    protected Atom(string name, params ReadOnlySpan<Expansion> arguments)
    {
        Name = name;
        foreach (var argument in arguments)
        {
            Owner ??= argument.Variables is [var first, ..] ? first.Owner : argument.Owners.FirstOrDefault();
            foreach (var part in argument.Atoms)
                depth = Math.Max(depth, part.Atom.depth + 1);
        }

        if (depth > MaxDepth)
            throw new ModelException($"functions are nested more than {MaxDepth} deep. Take the Max or Min of the whole sequence at once.");
    }

    /// <summary>How the atom is shown in an expression.</summary>
    public string Name { get; }

    /// <summary>The data of the solve that it belongs to; null for a function of constants.</summary>
    public DataCatalog? Owner { get; }

    public abstract double Evaluate(Valuation at);
}

internal sealed class ProductAtom(Expansion left, Expansion right) : Atom("(…)(…)", left, right)
{
    public Expansion Left { get; } = left;

    public Expansion Right { get; } = right;

    public override double Evaluate(Valuation at) => at.Of(Left) * at.Of(Right);
}

internal sealed class AbsAtom(Expansion argument) : Atom("|…|", argument)
{
    public Expansion Argument { get; } = argument;

    public override double Evaluate(Valuation at) => Math.Abs(at.Of(Argument));
}

internal sealed class MaxAtom(Expansion[] arguments) : Atom("max(…)", arguments)
{
    public Expansion[] Arguments { get; } = arguments;

    public override double Evaluate(Valuation at) => Arguments.Max(at.Of);
}

internal sealed class RootAtom(Expansion argument) : Atom("√(…)", argument)
{
    public Expansion Argument { get; } = argument;

    public override double Evaluate(Valuation at) => Math.Sqrt(Math.Max(at.Of(Argument), 0));
}

internal sealed class RatioAtom(Expansion numerator, RootAtom denominator) : Atom("(…)/√(…)", numerator, denominator.Argument)
{
    public Expansion Numerator { get; } = numerator;

    public RootAtom Denominator { get; } = denominator;

    /// <summary>The quotient, whose denominator must be a multiple of a square root.</summary>
    public static Node Of(Node numerator, Node denominator) =>
        Expansion.Argument(denominator) is { AffineFunction: (0, { Count: 0 }), Atoms: [(RootAtom root, > 0 and var weight)] }
            ? new RatioAtom(Expansion.Argument(numerator.Times(1 / weight)), root)
            : throw new ModelException($"divide only by numbers, or by a square root such as Risk.Sqrt(), not by {ExpressionText.Of(denominator)}.");

    public override double Evaluate(Valuation at) => at.Of(Numerator) / at.Of(Denominator);
}

internal sealed class PiecewiseAtom(Expansion argument, Polyline function) : Atom("piecewise(…)", argument)
{
    public Expansion Argument { get; } = argument;

    public Polyline Function { get; } = function;

    public override double Evaluate(Valuation at) => Function.At(at.Of(Argument));
}

/// <summary>1 if all the conditions hold, else 0.</summary>
internal sealed class AndAtom(Condition[] parts, Expansion sum) : Atom("and(…)", sum)
{
    public Condition[] Parts { get; } = parts;

    public override double Evaluate(Valuation at) => at.Of(sum) > Parts.Length - 0.5 ? 1 : 0;
}
