using System.Collections;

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

    public IndexSet Set(string name) => sets[name];

    public KeyMap Map(string name) => maps.GetValueOrDefault(name) ?? throw new ModelException($"{name} is null.");

    public Shape ShapeOf(string[] names) => new(Array.ConvertAll(names, Set));

    public void Add(IndexSet set) => sets.Add(set.Name, set);

    public void Add(DataMember member) => members.Add(member.Name, member);

    public void AddMap(string name, object source, IndexSet from, IndexSet to)
    {
        var shape = new Shape(from);
        var keys = DataReader.Entries(name, source, shape);
        var targets = new int[keys.Length];
        for (var i = 0; i < keys.Length; i++)
        {
            if (!to.TryLocate(keys[i], out targets[i]))
                throw new ModelException($"{shape.Label(name, i)} is '{IndexSet.Text(keys[i])}', which is not a key of {to.Name}.");
        }

        maps.Add(name, new(name, from, to, source, targets));
    }

    /// <summary>The member that an attribute names and cannot do without.</summary>
    public (Shape Shape, double[] Numbers) Required(string name) =>
        (members[name].Shape, members[name].Numbers ?? throw new ModelException($"{name} is null."));

    /// <summary>The same for a table, by rows.</summary>
    public (Shape Shape, double[][] Rows) RequiredTable(string name) =>
        (members[name].Shape, members[name].Rows ?? throw new ModelException($"{name} is null."));

    /// <summary>
    /// An attribute's argument over a shape: a number, the name of a member, or <paramref name="absent"/> if it or the member is null.
    /// </summary>
    public double[] Argument(object? argument, Shape shape, double absent)
    {
        if (argument is string name && members[name] is { Numbers: { } numbers } member)
            return shape.Spread(numbers, member.Shape, name);
        return shape.Spread([DataReader.AsNumber(argument) ?? absent], Shape.Scalar, "");
    }

    /// <summary>The numbers that a body combines with expressions over a shape.</summary>
    public double[] Align(IEnumerable data, Shape shape)
    {
        var declared = Find(data ?? throw new ModelException("an expression is combined with data that is null."), shape.Covers)
            ?? FindEqual(data, part => part.Rank == 1 && (shape.Sets[0].IsDerived || (shape.Rank == 2 && shape.Covers(part))));
        if (declared is not { Numbers: { } numbers })
            return DataMember.Join(DataReader.Rows("the data", data, shape));

        // A part of a set, or groups found in a body, pick their numbers by key.
        return shape.Sets[0].IsDerived && declared.Shape.Sets is [var set]
            ? Array.ConvertAll(shape.Sets[0].Keys, key => set.TryFind(key, out var at) ? numbers[at] : throw DataReader.NoEntry(declared.Name, key))
            : shape.Spread(numbers, declared.Shape, declared.Name);
    }

    /// <summary>The matrix that a body multiplies by expressions over <paramref name="columns"/>.</summary>
    public (Shape Shape, double[][] Rows) AlignMatrix(IEnumerable matrix, IndexSet columns)
    {
        bool Fits(Shape shape) => shape.Rank == 2 && shape.Sets[1].Matches(columns);
        if ((Find(matrix ?? throw new ModelException("the matrix in a product is null."), Fits) ?? FindEqual(matrix, Fits)) is { } declared)
        {
            return Fits(declared.Shape)
                ? RequiredTable(declared.Name)
                : throw new ModelException($"{declared.Name} is over {declared.Shape}, but must be a matrix with columns over {columns.Name}.");
        }

        var count = matrix is Array array ? array.GetLength(0) : matrix.Cast<object>().Count();
        var shape = new Shape(new IndexSet("the matrix's rows", Enumerable.Range(0, count)), columns);
        return (shape, DataReader.Rows("the matrix", matrix, shape));
    }

    /// <summary>The declared map that is this object, or else a map to the distinct labels that it holds.</summary>
    public KeyMap Groups(IEnumerable labels, IndexSet from)
    {
        var declared = maps.Values.Where(map => map.Source == labels).ToList();
        if (declared.Count > 0)
        {
            return declared.Find(map => map.From.Matches(from))
                ?? throw new ModelException($"{declared[0].Name} is over {declared[0].From.Name}, but is used over {from.Name}.");
        }

        if (maps.Values.Where(map => map.From.Matches(from) && AreEqual(map.Source, labels)).ToList() is [var recomputed])
            return recomputed;

        var keys = DataReader.Entries("the list of groups", labels ?? throw new ModelException("the groups are null."), new Shape(from));
        var groups = new IndexSet($"the groups of {from.Name}", keys.Distinct()) { IsDerived = true };
        return new("", from, groups, labels, Array.ConvertAll(keys, groups.Locate));
    }

    /// <summary>A hint for an expression that is not finite: the members that are not.</summary>
    public string InfiniteMembers() => string.Concat(
        from member in members.Values
        let entry = Array.FindIndex(member.Numbers ?? [], double.IsInfinity)
        where entry >= 0
        select $" {member.Shape.Label(member.Name, entry)} is infinite.");

    private static bool AreEqual(object? left, object? right) => Equals(left, right)
        || (left is IEnumerable first and not string && right is IEnumerable second && left.GetType() == right.GetType()
            && first.Cast<object?>().SequenceEqual(second.Cast<object?>(), EqualityComparer<object?>.Create(AreEqual)));

    /// <summary>A computed member gives a new object each time. It is known by its contents, if they leave no doubt about its sets.</summary>
    private DataMember? FindEqual(object source, Func<Shape, bool> fits)
    {
        var equal = members.Values.Where(member => fits(member.Shape) && AreEqual(member.Source, source)).ToList();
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
