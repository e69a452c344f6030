"""What the ribbon and Calc's menu do, written once for both."""
