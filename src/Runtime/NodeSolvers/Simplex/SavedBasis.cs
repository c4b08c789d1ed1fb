using System.Runtime.CompilerServices;
using OnOffQp.Numerics.Simplex;
using OnOffQp.Problems;

namespace OnOffQp.NodeSolvers.Simplex;

/// <summary>A basis as a warm start: two bits for each column and each row of the problem, and then the id of each tight cut.</summary>
internal sealed class SavedBasis(LinearMaster master, DualSimplex simplex, CutPool pool)
{
    private const int RestsPerNumber = 26;

    private readonly int columns = master.Program.ColumnCount;
    private readonly int length = master.Program.ColumnCount + master.Rows.Length;
    private bool[] isTight = [];

    public long Work { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Write(WarmStart start)
    {
        var rests = simplex.Basis.Rests;
        start.Clear();
        for (var first = 0; first < length; first += RestsPerNumber)
        {
            var bits = 0L;
            for (var k = Math.Min(first + RestsPerNumber, length) - 1; k >= first; k--)
            {
                var rest = k < columns ? rests[k] : master.Rows[k - columns].Place is not Cut.Out and var row ? rests[columns + row] : Rest.Basic;
                bits = (bits << 2) + (rest == Rest.Basic ? 0 : rest == Rest.AtUpper ? 2 : rest == Rest.AtLower ? 1 : 3);
            }

            start.Write(bits);
        }

        foreach (var cut in pool.Active)
        {
            if (cut.Kind != CutKind.Row && rests[columns + cut.Place] != Rest.Basic)
                start.Write(cut.Id);
        }

        Work += 3 * (length + pool.Active.Length);
    }

    /// <summary>A cut that the pool does not have leaves a basic variable too many, which factoring drops.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Read(WarmStart start)
    {
        var numbers = start.Numbers;
        var packed = (length + RestsPerNumber - 1) / RestsPerNumber;
        if (numbers.Length < packed)
            return;

        for (var k = 0; k < length; k++)
        {
            var code = ((long)numbers[k / RestsPerNumber] >> (2 * (k % RestsPerNumber))) & 3;
            var rest = code == 0 ? Rest.Basic : code == 1 ? Rest.AtLower : code == 2 ? Rest.AtUpper : Rest.Fixed;
            if (k >= columns && rest != Rest.Basic)
                pool.Activate(master.Rows[k - columns]);
            if (k < columns || master.Rows[k - columns].Place != Cut.Out)
                simplex.SetRest(k < columns ? k : columns + master.Rows[k - columns].Place, rest);
        }

        Numerics.Buffers.Reserve(ref isTight, pool.Active.Length + numbers.Length);
        Array.Clear(isTight);
        foreach (var id in numbers[packed..])
        {
            if (pool.Find((long)id) is not { } cut)
                continue;
            pool.Activate(cut);
            isTight[cut.Place] = true;
        }

        foreach (var cut in pool.Active)
        {
            if (cut.Kind != CutKind.Row)
                simplex.SetRest(columns + cut.Place, isTight[cut.Place] ? Rest.AtLower : Rest.Basic);
        }

        Work += (6 * (length + pool.Active.Length)) + (30 * numbers.Length);
    }
}
