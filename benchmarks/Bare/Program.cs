// A bare .NET process, to measure start-up against.
Console.WriteLine("Hello");
