package code

func markFaint(c *compiler) {}
