using OnOffQp.Data;
using OnOffQp.Numerics;

namespace OnOffQp.Expressions;

internal sealed record WeightedAtom(Atom Atom, double Weight);

/// <summary>An expression multiplied out: an affine part plus weighted atoms.</summary>
internal sealed class Expansion
{
    /// <summary>Hands weights down from the root, visiting a shared part once: linear time, and no recursion however deep the sums are.</summary>
    public Expansion(Node root)
    {
        var top = root as SumNode ?? new SumNode(0, [root]);
        var (visits, sum) = (new Dictionary<Node, Visit>(), new AffineSum());
        CountUses(top, visits);

        var ready = new Stack<Visit>();
        ready.Push(new(top) { Weight = 1 });
        while (ready.TryPop(out var visit))
        {
            if (visit.Node is SumNode node)
                HandDown(node, visit.Weight, sum, visits, ready);
            else if (visit.Weight != 0)
                Atoms.Add(new((Atom)visit.Node, visit.Weight));
        }

        Atoms.Reverse();
        (Root, AffineFunction) = (root, sum.ToAffine());
    }

    public Node Root { get; }

    public AffineFunction AffineFunction { get; }

    public List<WeightedAtom> Atoms { get; } = [];

    /// <summary>The variables met, repeats included.</summary>
    public List<VariableNode> Variables { get; } = [];

    /// <summary>The data of the solves that the variables and blocks belong to.</summary>
    public IEnumerable<DataCatalog> Owners =>
        Variables.Select(variable => variable.Owner).Concat(Atoms.Select(part => part.Atom.Owner).OfType<DataCatalog>());

    /// <summary>The argument of a function or a product.</summary>
    public static Expansion Argument(Node node) => new Expansion(node).Checked(ModelScope.Data);

    /// <summary>Refuses variables of another solve, and numbers that are not finite. The constant may be the one infinity that is allowed.</summary>
    public Expansion Checked(DataCatalog? owner, double allowed = 0)
    {
        foreach (var variable in Variables)
        {
            if (owner is not null && variable.Owner != owner)
                throw OfAnotherSolve(variable.Name);
        }

        var isFinite = (AffineFunction.Constant == allowed ? AffineFunction with { Constant = 0 } : AffineFunction).IsFinite;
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
                Variables.Add(variable);
                sum.Add(variable.Index, share);
                sum.Constant += share * variable.WhenOff;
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
