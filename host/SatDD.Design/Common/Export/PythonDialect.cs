using static SatDD.Design.Export.Routine;

namespace SatDD.Design.Export;

internal sealed class PythonDialect : Dialect
{
    public override string Write(Routine routine) => $$"""
        {{Heading(routine, "#", "Create a Controller. Its step(measured) takes a list, and returns the list of inputs to apply.")}}


        def clip(value, low, high):
            return min(max(value, low), high)


        class Controller:
            SAMPLE_TIME = {{Number(routine.SampleTime)}}
            MEASURED = [{{string.Join(", ", routine.Measured.Select(Literal))}}]
            INPUTS = [{{string.Join(", ", routine.Inputs.Select(Literal))}}]

            def __init__(self):
                {{Lines(8, [.. routine.Settings.Select(setting => $"self.{setting.Name} = {Number(setting.Usual)}  # {setting.Meaning}"), "self.reset()"])}}

            def reset(self):
                self.memory = [0.0] * {{routine.Memory}}
                self.started = False

            def step(self, measured):
                measured = [float(value) for value in measured]
                if len(measured) != len(self.MEASURED):
                    raise ValueError("step takes one value for each of " + ", ".join(self.MEASURED))

                inputs = [{{string.Join(", ", routine.Resting.Select(Number))}}]
                if {{Own(Doubt(routine))}} != 0.0:
                    return inputs

                if not self.started:
                    {{Lines(12, [.. routine.Start.Select(Statement), "self.started = True"])}}

                {{Lines(8, routine.Step.Select(Statement))}}
                return inputs
        """;

    private static string Statement((string Target, string Formula) line) => Own($"{line.Target} = {line.Formula}");

    private static string Own(string code) =>
        SettingName().Replace(code, "self.$1").Replace("memory[", "self.memory[").Replace("least(", "min(").Replace("most(", "max(");

    private static string Literal(string text) => $"\"{string.Concat(text.EnumerateRunes().Select(rune =>
        IsPlain(rune.Value) ? $"{rune}" : rune.IsBmp ? $"\\u{rune.Value:x4}" : $"\\U{rune.Value:x8}"))}\"";
}
