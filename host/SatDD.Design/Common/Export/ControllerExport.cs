using SatDD.Design.Export;

namespace SatDD.Design;

/// <summary>The languages that a controller can be written in.</summary>
public enum Language
{
    /// <summary>C99, with no header and no library.</summary>
    C,

    /// <summary>C# that runs on .NET and on nanoFramework.</summary>
    Csharp,

    /// <summary>Python 3, with no import.</summary>
    Python,

    /// <summary>A MATLAB or Octave function.</summary>
    Matlab,
}

/// <summary>Writes a design's whole controller as one source file with no dependency.</summary>
public static class ControllerExport
{
    /// <summary>Rechecks the design, and returns the source.</summary>
    /// <param name="design">The design.</param>
    /// <param name="language">The language.</param>
    /// <param name="name">For MATLAB, the function's name, which should be the file's.</param>
    /// <exception cref="DesignRefusedException">The certificate does not hold.</exception>
    /// <exception cref="Logs.InputException">The design's law is not one that a controller could run by itself.</exception>
    public static string Write(DesignFile design, Language language, string name = "controller")
    {
        design.Verify().ThrowIfFailed();
        Routine routine = design.Quadcopter is null ? PlantRoutine.Of(design) : QuadcopterRoutine.Of(design);
        Dialect dialect = language switch
        {
            Language.C => new CDialect(),
            Language.Csharp => new CsharpDialect(),
            Language.Python => new PythonDialect(),
            _ => new MatlabDialect(name),
        };
        return dialect.Write(routine).ReplaceLineEndings("\n") + "\n";
    }
}
