using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace OnOffQp.Building;

/// <summary>
/// Is shown all that a model's bodies read, and notices what has changed, without allocating. Additive inputs are those that the generator has
/// seen used only as constants in expressions, so that the problem depends on them linearly. For generated code.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class InputWatcher
{
    private readonly Action<InputWatcher, IModel> visit;
    private List<byte> seen = [], recorded = [];
    private double[]? replacements;
    private int member;

    internal InputWatcher(Action<InputWatcher, IModel> visit) => this.visit = visit;

    /// <summary>The entries of the additive inputs as last seen, each with the number of its member.</summary>
    internal List<(int Member, double Value)> Additives { get; } = [];

    /// <summary>Takes a number, a flag or an enum.</summary>
    public void Value<T>(T value)
        where T : unmanaged => seen.AddRange(MemoryMarshal.AsBytes(new ReadOnlySpan<T>(in value)));

    /// <summary>Takes a string, an array of primitive numbers, or an array of any of these.</summary>
    public void Contents(object? value)
    {
        Value(value switch { string text => text.Length, Array array => array.Length, _ => -1 });
        switch (value)
        {
            case string text:
                seen.AddRange(MemoryMarshal.AsBytes(text.AsSpan()));
                break;
            case object?[] parts:
                foreach (var part in parts)
                    Contents(part);
                break;
            case Array array:
                for (var axis = 1; axis < array.Rank; axis++)
                    Value(array.GetLength(axis));
                seen.AddRange(MemoryMarshal.CreateReadOnlySpan(ref MemoryMarshal.GetArrayDataReference(array), Buffer.ByteLength(array)));
                break;
        }
    }

    /// <summary>Takes an additive number.</summary>
    public void Additive(ref double value) => Additive(new Span<double>(ref value));

    /// <summary>Takes an additive array.</summary>
    public void Additive(ref double[]? values)
    {
        Value(values?.Length ?? -1);
        if (replacements is not null && values is not null)
            values = [.. values];
        Additive(values.AsSpan());
    }

    [UnsafeAccessor(UnsafeAccessorKind.Method, Name = nameof(MemberwiseClone))]
    internal static extern object Copy(object model);

    /// <summary>Looks at the model. Returns whether all but its additive inputs are as they were recorded.</summary>
    internal bool Look(IModel model)
    {
        seen.Clear();
        Additives.Clear();
        member = 0;
        visit(this, model);
        return CollectionsMarshal.AsSpan(seen).SequenceEqual(CollectionsMarshal.AsSpan(recorded));
    }

    /// <summary>Keeps what was last seen.</summary>
    internal void Record() => (seen, recorded) = (recorded, seen);

    /// <summary>A copy of the model with other additive inputs. The model itself, and its arrays, are not touched.</summary>
    internal IModel With(IModel model, double[] additives)
    {
        var copy = (IModel)Copy(model);
        new InputWatcher(visit) { replacements = additives }.Look(copy);
        return copy;
    }

    private void Additive(Span<double> values)
    {
        replacements?.AsSpan(Additives.Count, values.Length).CopyTo(values);
        foreach (var value in values)
            Additives.Add((member, value));
        member++;
    }
}
