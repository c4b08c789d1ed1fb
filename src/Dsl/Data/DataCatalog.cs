using System.Collections;
using OnOffQp.Expressions;

namespace OnOffQp.Data;

/// <summary>For each key of <paramref name="From"/>, the position of its key in <paramref name="To"/>.</summary>
internal sealed record KeyMap(string Name, IndexSet From, IndexSet To, object Source, int[] Targets);

/// <summary>
/// The index sets and data of one model. Attributes find them by name. A body hands over the user's own array, which is recognised by
/// reference, so that its sets are checked even where it reached the expression through locals and helpers.
/// </summary>
internal sealed class DataCatalog
{
    private readonly Dictionary<string, IndexSet> sets = [];
    private readonly Dictionary<string, DataMember> members = [];
    private readonly Dictionary<string, KeyMap> maps = [];

    /// <summary>The declared variables, member by member.</summary>
    public List<Node[]> Variables { get; } = [];

    /// <summary>The constants within functions, products and logic. Unlike that of a plain row, each may decide the problem's form.</summary>
    public List<double> InnerConstants { get; } = [];

    /// <summary>By this, two builds of a model are known to have the same variables.</summary>
    public IEnumerable<(string Name, int Index, double WhenOff)> Layout =>
        Variables.SelectMany(nodes => nodes).Cast<VariableNode>().Select(node => (node.Name, node.Index, node.WhenOff));

    public IndexSet Set(string name) => sets[name];

    public KeyMap Map(string name) => maps.GetValueOrDefault(name) ?? throw new ModelException($"{name} is null.");

    public Shape ShapeOf(string[] names) => new(Array.ConvertAll(names, Set));

    /// <summary>A derived model declares again the enums and plain numbers that it shares with its base.</summary>
    public void Add(IndexSet set) => sets.TryAdd(set.Name, set);

    public void Add(DataMember member) => members[member.Name] = member;

    public void AddMap(string name, object source, IndexSet from, IndexSet to)
    {
        var shape = new Shape(from);
        var keys = new EntryReader(name, shape).Read(source);
        var targets = new int[keys.Length];
        for (var i = 0; i < keys.Length; i++)
        {
            if (!to.TryLocate(keys[i], out targets[i]))
                throw new ModelException($"{shape.Label(name, i)} is '{IndexSet.Text(keys[i])}', which is not a key of {to.Name}.");
        }

        maps[name] = new(name, from, to, source, targets);
    }

    /// <summary>The member that a block names, which must be there and be finite.</summary>
    public DataMember Required(string name) =>
        members[name].Source is null ? throw new ModelException($"{name} is null.")
        : members[name].Infinity is var (label, value) ? throw new ModelException($"{label} is {IndexSet.Text(value)}, but must be a finite number.")
        : members[name];

    /// <summary>
    /// An attribute's argument over a shape: a number, the name of a member, or <paramref name="absent"/> if it or the member is null.
    /// </summary>
    public double[] Argument(object? argument, Shape shape, double absent)
    {
        if (argument is string name && members[name] is { Source: not null } member)
            return shape.Spread(member.Numbers, member.Shape, name);
        return shape.Spread([DataReader.AsNumber(argument) ?? absent], Shape.Scalar, "");
    }

    /// <summary>The member that a body hands over for use with expressions over a shape; null if the data is not declared.</summary>
    public DataMember? Declared(object data, Shape shape) =>
        Find(data ?? throw new ModelException("an expression is combined with data that is null."), shape.CanPick)
        ?? FindEqual(data, member => (member.Shape.Rank <= shape.Rank && Array.Exists(shape.Sets, set => set.IsDerived))
            || (shape.CanPick(member.Shape) && (member.HasDefault || !shape.Matches(member.Shape))));

    /// <summary>The numbers that a body combines with expressions over a shape.</summary>
    public double[] Align(object data, Shape shape)
    {
        if (Declared(data, shape) is not { } declared)
            return DataReader.Read("the data", data, shape).Numbers;

        // A part of a set, or groups found in a body, pick their numbers by key.
        return (shape.Sets, declared.Shape.Sets) is ([{ IsDerived: true } picked], [var set])
            ? Array.ConvertAll(
                picked.Keys, key => set.TryFind(key, out var at) ? declared.Numbers[at] : throw EntryReader.NoEntry(declared.Name, key))
            : shape.Pick(declared.Numbers, declared.Shape, declared.Name);
    }

    /// <summary>The matrix that a body multiplies by expressions over <paramref name="columns"/>.</summary>
    public DataMember AlignMatrix(object matrix, IndexSet columns)
    {
        bool Fits(Shape shape) => shape.Rank == 2 && shape.Sets[1].Matches(columns);
        var declared = Find(matrix ?? throw new ModelException("the matrix in a product is null."), Fits)
            ?? FindEqual(matrix, member => Fits(member.Shape));
        if (declared is not null)
        {
            return Fits(declared.Shape) ? declared : throw new ModelException(
                $"{declared.Name} is over {declared.Shape}, but * needs a matrix with columns over {columns.Name}."
                + (declared.Shape.Rank == 1 ? $" Write X.Dot({declared.Name}) for the sum of products, or X.Times({declared.Name}) for each." : ""));
        }

        var count = (matrix as Array)?.GetLength(0) ?? (matrix as IEnumerable)?.Cast<object>().Count() ?? MathNetData.RowCount(matrix) ?? 0;
        var rows = new IndexSet("the matrix's rows", Enumerable.Range(0, count)) { IsNameless = true };
        return DataReader.Read("the matrix", matrix, new(rows, columns));
    }

    /// <summary>The declared map that is this object, or else a map from the first set to the distinct labels that it holds.</summary>
    public KeyMap Groups(IEnumerable labels, Shape shape)
    {
        bool Fits(KeyMap map) => shape.AxisOf(map.From.Matches) >= 0;
        var declared = maps.Values.Where(map => map.Source == labels).ToList();
        if (declared.Count > 0)
            return declared.Find(Fits) ?? throw new ModelException($"{declared[0].Name} is over {declared[0].From.Name}, but is used over {shape}.");
        if (maps.Values.Where(map => Fits(map) && AreEqual(map.Source, labels)).ToList() is [var recomputed])
            return recomputed;

        var from = shape.Require(1).Sets[0];
        var keys = new EntryReader("the list of groups", new(from)).Read(labels ?? throw new ModelException("the groups are null."));
        var groups = new IndexSet($"the groups of {from.Name}", keys.Distinct()) { IsDerived = true };
        return new("", from, groups, labels, Array.ConvertAll(keys, groups.Locate));
    }

    /// <summary>A hint for an expression that is not finite: the members that are not.</summary>
    public string InfiniteMembers() => string.Concat(
        from member in members.Values
        where member.Infinity is not null
        select $" {member.Infinity?.Label} is infinite.");

    private static bool AreEqual(object? left, object? right) => Equals(left, right)
        || (left is not (null or IEnumerable) && right is Array { Rank: 2 } && MathNetData.AsArray(left) is { } grid && AreEqual(grid, right))
        || (left is IEnumerable first and not string && right is IEnumerable second && left.GetType() == right.GetType()
            && first.Cast<object?>().SequenceEqual(second.Cast<object?>(), EqualityComparer<object?>.Create(AreEqual)));

    /// <summary>A computed member gives a new object each time. It is known by its contents, if they leave no doubt about its sets.</summary>
    private DataMember? FindEqual(object source, Func<DataMember, bool> fits)
    {
        var equal = members.Values.Where(member => fits(member) && AreEqual(member.Source, source)).ToList();
        return equal.TrueForAll(member => member.Shape.Matches(equal[0].Shape)) ? equal.FirstOrDefault() : null;
    }

    /// <summary>One array may serve several members, so one that fits is preferred.</summary>
    private DataMember? Find(object source, Func<Shape, bool> fits)
    {
        DataMember? found = null;
        foreach (var member in members.Values)
        {
            if (member.Source != source)
                continue;
            if (fits(member.Shape))
                return member;
            found = member.Shape.Count > 0 ? member : found;
        }

        return found;
    }
}
