// A solve shares its work among threads only while no other is running, and these tests must reach that code.
[assembly: CollectionBehavior(DisableTestParallelization = true)]
