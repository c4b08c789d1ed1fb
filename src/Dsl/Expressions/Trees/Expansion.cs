using OnOffQp.Data;
using OnOffQp.Numerics;

namespace OnOffQp.Expressions;

internal sealed record WeightedAtom(Atom Atom, double Weight);

/// <summary>An expression multiplied out: an affine part plus weighted atoms.</summary>
internal sealed class Expansion
{
    /// <summary>A tree this small is walked by recursion, each shared part as often as it is used.</summary>
    private const int SmallTree = 64;

    [ThreadStatic]
    private static AffineSum? scratch;

    public Expansion(Node root)
    {
        var sum = root is SumNode { Size: > SmallTree } ? new() : (scratch ??= new(SmallTree)).Cleared();
        if (root is SumNode { Size: > SmallTree } top)
            HandDownFrom(top, sum);
        else
            Walk(root, 1, sum);
        Atoms.RemoveAll(part => part.Weight == 0);
        (Root, AffineFunction) = (root, sum.ToAffine());
    }

    public Node Root { get; }

    public AffineFunction AffineFunction { get; }

    public List<WeightedAtom> Atoms { get; } = [];

    /// <summary>The variables met, repeats included.</summary>
    public List<VariableNode> Variables { get; } = [];

    /// <summary>The size of the terms that values when off have added to the constant.</summary>
    public double ShiftSize { get; private set; }

    /// <summary>The data of the solves that the variables and blocks belong to.</summary>
    public IEnumerable<DataCatalog> Owners =>
        Variables.Select(variable => variable.Owner).Concat(Atoms.Select(part => part.Atom.Owner).OfType<DataCatalog>());

    /// <summary>The argument of a function or a product.</summary>
    public static Expansion Argument(Node node)
    {
        var data = ModelScope.Data;
        var argument = new Expansion(node).Checked(data);
        data?.InnerConstants.Add(argument.AffineFunction.Constant);
        return argument;
    }

    /// <summary>Refuses variables of another solve, and numbers that are not finite. The constant may be the one infinity that is allowed.</summary>
    public Expansion Checked(DataCatalog? owner, double allowed = 0)
    {
        foreach (var variable in Variables)
        {
            if (owner is not null && variable.Owner != owner)
                throw OfAnotherSolve(variable.Name);
        }

        var isFinite = (AffineFunction.Constant == allowed && allowed != 0 ? AffineFunction with { Constant = 0 } : AffineFunction).IsFinite;
        foreach (var (atom, weight) in Atoms)
        {
            if (owner is not null && (atom.Owner ?? owner) != owner)
                throw OfAnotherSolve(atom.Name);
            isFinite &= double.IsFinite(weight);
        }

        return isFinite ? this : throw new ModelException($"a number in the expression is NaN or infinite.{owner?.InfiniteMembers()}");
    }

    public double Evaluate(double[] x) => new Valuation(x).Of(this);

    private static ModelException OfAnotherSolve(string name) =>
        new($"{name} belongs to another solve. Do not keep expressions in fields: build them in the member.");

    private void Walk(Node node, double weight, AffineSum sum)
    {
        switch (node)
        {
            case VariableNode variable:
                Add(variable, weight, sum);
                break;
            case SumNode inner:
                sum.Constant += weight * inner.Offset;
                for (var k = 0; k < inner.Parts.Length; k++)
                    Walk(inner.Parts[k], weight * inner.Weight(k), sum);
                break;
            default:
                var place = 0;
                while (place < Atoms.Count && Atoms[place].Atom != node)
                    place++;
                if (place < Atoms.Count)
                    Atoms[place] = Atoms[place] with { Weight = Atoms[place].Weight + weight };
                else
                    Atoms.Add(new((Atom)node, weight));
                break;
        }
    }

    private void Add(VariableNode variable, double weight, AffineSum sum)
    {
        Variables.Add(variable);
        sum.Add(variable.Index, weight);
        sum.Constant += weight * variable.WhenOff;
        ShiftSize += Math.Abs(weight * variable.WhenOff);
    }

    /// <summary>Hands weights down from the root, visiting a shared part once: linear time, and no recursion however deep the sums are.</summary>
    private void HandDownFrom(SumNode top, AffineSum sum)
    {
        var (visits, ready) = (new Dictionary<Node, Visit>(), new Stack<Visit>());
        CountUses(top, visits);
        ready.Push(new(top) { Weight = 1 });
        while (ready.TryPop(out var visit))
        {
            if (visit.Node is SumNode node)
                HandDown(node, visit.Weight, sum, visits, ready);
            else
                Atoms.Add(new((Atom)visit.Node, visit.Weight));
        }

        Atoms.Reverse();
    }

    private static void CountUses(SumNode top, Dictionary<Node, Visit> visits)
    {
        var unseen = new Stack<SumNode>();
        unseen.Push(top);
        while (unseen.TryPop(out var node))
        {
            Interruption.Poll(100 + (50L * node.Parts.Length));
            foreach (var part in node.Parts)
            {
                if (part is VariableNode)
                    continue;
                if (!visits.TryGetValue(part, out var visit))
                {
                    visits.Add(part, visit = new(part));
                    if (part is SumNode inner)
                        unseen.Push(inner);
                }

                visit.Waiting++;
            }
        }
    }

    private void HandDown(SumNode node, double weight, AffineSum sum, Dictionary<Node, Visit> visits, Stack<Visit> ready)
    {
        Interruption.Poll(100 + (20L * node.Parts.Length));
        sum.Constant += weight * node.Offset;
        for (var k = 0; k < node.Parts.Length; k++)
        {
            var share = weight * node.Weight(k);
            if (node.Parts[k] is VariableNode variable)
            {
                Add(variable, share, sum);
                continue;
            }

            var visit = visits[node.Parts[k]];
            visit.Weight += share;
            if (--visit.Waiting == 0)
                ready.Push(visit);
        }
    }

    /// <summary>A part's weight so far, and the number of its uses that have yet to add to it.</summary>
    private sealed class Visit(Node node)
    {
        public Node Node { get; } = node;

        public double Weight { get; set; }

        public int Waiting { get; set; }
    }
}
