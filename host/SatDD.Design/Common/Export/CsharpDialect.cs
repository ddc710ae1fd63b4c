using static SatDD.Design.Export.Routine;

namespace SatDD.Design.Export;

/// <summary>For nanoFramework's sake: no generics, no Math, no static initialiser, no division by a signal, and no allocation in a step.</summary>
internal sealed class CsharpDialect : Dialect
{
    public override string Write(Routine routine) => $$"""
        {{Heading(routine, "//", "Create a Controller and call its Step, which allocates nothing. It runs on .NET and on nanoFramework.")}}

        public sealed class Controller
        {
            public const double SampleTime = {{Number(routine.SampleTime)}};

            public readonly string[] MeasuredNames = { {{string.Join(", ", routine.Measured.Select(Literal))}} };
            {{Lines(4,
            [
                $"public readonly string[] InputNames = {{ {string.Join(", ", routine.Inputs.Select(Literal))} }};",
                .. routine.Settings.Select(setting => $"public double {Field(setting.Name)} = {Number(setting.Usual)}; // {setting.Meaning}"),
            ])}}

            private readonly double[] memory = new double[{{routine.Memory}}];
            private bool started;

            public void Reset()
            {
                for (int i = 0; i < memory.Length; i++)
                {
                    memory[i] = 0.0;
                }

                started = false;
            }

            public void Step(double[] measured, double[] inputs)
            {
                if ({{Own(Doubt(routine))}} != 0.0)
                {
                    {{Lines(12, routine.Resting.Select((value, j) => $"inputs[{j}] = {Number(value)};"))}}
                    return;
                }

                if (!started)
                {
                    {{Lines(12, [.. routine.Start.Select(Statement), "started = true;"])}}
                }

                {{Lines(8, routine.Step.Select(Statement))}}
            }

            private static double Least(double a, double b) => a < b ? a : b;

            private static double Most(double a, double b) => a < b ? b : a;

            private static double Clip(double value, double low, double high) => Least(Most(value, low), high);
        }
        """;

    private static string Statement((string Target, string Formula) line) =>
        Own($"{(IsLocal(line.Target) ? "double " : "")}{line.Target} = {line.Formula};");

    private static string Own(string code) => SettingName().Replace(code, match => Field(match.Groups[1].Value))
        .Replace("least(", "Least(").Replace("most(", "Most(").Replace("clip(", "Clip(");

    private static string Field(string name) => string.Concat(name.Split('_').Select(word => char.ToUpperInvariant(word[0]) + word[1..]));

    private static string Literal(string text) => $"\"{string.Concat(text.Select(code => IsPlain(code) ? $"{code}" : $"\\u{(int)code:X4}"))}\"";
}
