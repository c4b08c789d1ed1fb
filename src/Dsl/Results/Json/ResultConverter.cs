using System.Buffers;
using System.Collections;
using System.ComponentModel;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using OnOffQp.Data;
using OnOffQp.Results;

namespace OnOffQp.Building;

/// <summary>Writes any result as JSON, or a part of one. For generated code.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ResultConverter : JsonConverter<object>
{
    /// <inheritdoc/>
    public override bool CanConvert(Type typeToConvert) =>
        typeToConvert.IsAssignableTo(typeof(SolveResult)) || typeToConvert.IsAssignableTo(typeof(IKeyedValues))
        || typeToConvert == typeof(ConstraintValue);

    /// <inheritdoc/>
    public override object Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        throw new NotSupportedException("Only a solve makes a result. Read a saved one as a start, with the model's StartingPoint.FromJson.");

    /// <inheritdoc/>
    public override void Write(Utf8JsonWriter writer, object value, JsonSerializerOptions options)
    {
        var output = new ResultWriter(writer, options.PropertyNamingPolicy);
        if (value is SolveResult result)
            output.Write(result);
        else if (value is ConstraintValue rule)
            output.WriteRule(rule);
        else if (AsPlainDictionary((IKeyedValues)value) is { } plain && options.TryGetTypeInfo(plain.GetType(), out var contract))
            JsonSerializer.Serialize(writer, plain, contract);
        else
            output.WriteValues((IKeyedValues)value);
    }

    internal static string Text(SolveResult result)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(buffer))
            new ResultWriter(writer, null).Write(result);
        return Encoding.UTF8.GetString(buffer.WrittenSpan);
    }

    /// <summary>Keys that the serializer knows how to write are left to it and its options.</summary>
    private static IDictionary? AsPlainDictionary(IKeyedValues values) =>
        values.Shape.Sets is [{ Keys: [string or bool or IFormattable, ..] }] ? values.AsDictionary() : null;
}
