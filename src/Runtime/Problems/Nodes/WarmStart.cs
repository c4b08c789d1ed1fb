using OnOffQp.Numerics;

namespace OnOffQp.Problems;

/// <summary>A node solver's state as a list of numbers, from which a later node can start. Empty means a cold start.</summary>
internal sealed class WarmStart
{
    private double[] numbers = [];
    private int count;

    public ReadOnlySpan<double> Numbers => numbers.AsSpan(0, count);

    public void Clear() => count = 0;

    public void Write(double number)
    {
        if (count == numbers.Length)
            Buffers.Reserve(ref numbers, count + 32);
        numbers[count++] = number;
    }

    public void CopyFrom(WarmStart other)
    {
        Buffers.Reserve(ref numbers, count = other.count);
        other.Numbers.CopyTo(numbers);
    }
}
