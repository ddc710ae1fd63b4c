using System;
using System.IO;
using SatDD.Flight;

namespace SatDD.Esp32;

/// <summary>Files on the internal flash. The file system throws several kinds of exception, and each means the same here.</summary>
/// <remarks>A lack of memory is passed on, so that the program reports it and does not take a sound file for a missing one.</remarks>
internal sealed class FlashStorage : IStorage
{
    private const string Prefix = @"I:\satdd-";

    public byte[]? Read(string name)
    {
        try
        {
            return File.Exists(Prefix + name) ? File.ReadAllBytes(Prefix + name) : null;
        }
        catch (OutOfMemoryException)
        {
            throw;
        }
        catch (Exception)
        {
            return null;
        }
    }

    public bool Write(string name, byte[] content)
    {
        try
        {
            File.WriteAllBytes(Prefix + name, content);
            return true;
        }
        catch (OutOfMemoryException)
        {
            throw;
        }
        catch (Exception)
        {
            return false;
        }
    }
}
